{ mode: toplevel }
export type t from type t == a | b; type u == a end;    { expect: > type t == a | b }
                                                        { expect: | con a : t }
                                                        { expect: | con b : t }
a;                                                      { expect: a : t }
export type v from local val z == 0 in type v == c; type w == c end end; { expect: > type v == c }
                                                        { expect: | con c : v }
export type x from abstype x == d with end end;         { expect: > abstype x }
d;                                                      { error: Unbound Identifier: d }
