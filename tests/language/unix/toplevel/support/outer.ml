use "inner.ml";
val outer == inner * 3;
