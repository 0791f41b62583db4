{ mode: toplevel }
val size == 0;                              { expect: > val size == 0 : int }
let import lib in size "ab" end, size;      { expect: 2,0 : int # int }
module A body val rev == 1 end;
import lib A;                               { expect: > module lib }
                                            { expect: | val rev == 1 : int }
size "abc", rev;                            { expect: 3,1 : int # int }
import "/usr/lib/ml/lib";                   { expect: > module lib }
rev [1; 2];                                 { expect: [2; 1] : int list }
export val hd from import lib end;          { expect: > val hd : 'a list -> 'a }
module B includes lib body val b == hd [4] end;
import B;                                   { expect: > module lib }
                                            { expect: | val b == 4 : int }
