{ options: --max-heap=2M }
val rec grow n == grow (n * n);
output(terminal, (grow 3 ?\ e. e) ^ "\L");  { expect: collect }
output(terminal, stringofint (4294967296 * 4294967296) ^ "\L"); { expect: 18446744073709551616 }
