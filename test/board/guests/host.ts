export declare function lookUp(key: i32): i32;
