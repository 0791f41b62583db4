{ Balanced trees: a persistent red-black map, with nested patterns and a comparison passed in. }
type colour == red | black;
type rec ('k, 'v) map == empty | node of colour # ('k, 'v) map # 'k # 'v # ('k, 'v) map;
type order == less | same | greater;

val balance(black, node(red, node(red, a, x, u, b), y, v, c), z, w, d) ==
      node(red, node(black, a, x, u, b), y, v, node(black, c, z, w, d)) |
    balance(black, node(red, a, x, u, node(red, b, y, v, c)), z, w, d) ==
      node(red, node(black, a, x, u, b), y, v, node(black, c, z, w, d)) |
    balance(black, a, x, u, node(red, node(red, b, y, v, c), z, w, d)) ==
      node(red, node(black, a, x, u, b), y, v, node(black, c, z, w, d)) |
    balance(black, a, x, u, node(red, b, y, v, node(red, c, z, w, d))) ==
      node(red, node(black, a, x, u, b), y, v, node(black, c, z, w, d)) |
    balance(colour, a, x, u, b) == node(colour, a, x, u, b);

val insert compare (tree, key, value) ==
  let val rec into empty == node(red, empty, key, value, empty) |
              into(node(colour, l, k, v, r)) ==
                case compare(key, k) of
                  less. balance(colour, into l, k, v, r) |
                  same. node(colour, l, k, value, r) |
                  greater. balance(colour, l, k, v, into r)
  in case into tree of
       node($, l, k, v, r). node(black, l, k, v, r) |
       empty. empty
  end;

val rec find compare (tree, key, default) ==
  case tree of
    empty. default |
    node($, l, k, v, r).
      (case compare(key, k) of
         less. find compare (l, key, default) |
         same. v |
         greater. find compare (r, key, default));

val rec inorder f tree acc ==
  case tree of
    empty. acc |
    node($, l, k, v, r). inorder f r (f(k, v, inorder f l acc));

val rec height empty == 0 |
        height(node($, l, $, $, r)) ==
          let val a == height l and b == height r in 1 + (if a > b then a else b) end;

val compareints(a, b) == if a < b then less else if a > b then greater else same;

val rec tally(n, seed, tree) ==
  if n = 0 then tree
  else let val key == seed mod 6007;
           val count == find compareints (tree, key, 0)
       in tally(n - 1, (seed * 1021 + 24631) mod 116640, insert compareints (tree, key, count + 1))
       end;

val rec rounds(k, digest) ==
  if k = 0 then digest
  else let val tree == tally(30000, k, empty);
           val mix(key, count, h) == (h * 31 + key + count) mod 1000003
       in rounds(k - 1, inorder mix tree (digest + height tree)) end;

output(terminal, stringofint(rounds(45, 0)) ^ "\L");
