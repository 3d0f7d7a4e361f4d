/** Stands for a C pointer to a number that a call fills in. */
export class Ref<T> {
  value: T = <T>0;
}
