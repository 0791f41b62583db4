{ Searching, cutting, joining and sorting lists. A function that is given is applied from the first
  element to the last. Equality is an argument, since the type of an = must be known. }

module Lists
body
  val rec app f list == case list of nil. () | x :: rest. (f x; app f rest);

  val rec exists test list ==
    case list of nil. false | x :: rest. if test x then true else exists test rest;

  val all test list == not (exists (fun x. not (test x)) list)
  and member equal wanted list == exists (fun x. equal (wanted, x)) list;

  val rec dropwhile test list ==
    case list of nil. nil | x :: rest. if test x then dropwhile test rest else list;

  val takewhile test list == gather (list, nil)
    where rec val gather (nil, taken) == rev taken
                | gather (x :: rest, taken) ==
                    if test x then gather (rest, x :: taken) else rev taken end;

  val find test list ==
    case dropwhile (fun x. not (test x)) list of nil. escape "find" | x :: $. x;

  val rec assoc equal wanted pairs ==
    case pairs of nil. escape "assoc"
                | (key, value) :: rest.
                    if equal (wanted, key) then value else assoc equal wanted rest;

  val filter test list ==
    rev (revfold (fun (x, kept). if test x then x :: kept else kept) list nil);

  val partition test list ==
    let val place (x, (yes, no)) == if test x then (x :: yes, no) else (yes, x :: no);
        val (yes, no) == revfold place list (nil, nil)
    in rev yes, rev no end;

  val take count list == gather (count, list, nil)
    where rec val gather ($, nil, taken) == rev taken
                | gather (n, x :: rest, taken) ==
                    if n <= 0 then rev taken else gather (n - 1, rest, x :: taken) end;

  val rec drop count list ==
    if count <= 0 then list else case list of nil. nil | $ :: rest. drop (count - 1) rest;

  val nth (list, position) ==
    if position < 1 then escape "nth"
    else case drop (position - 1) list of nil. escape "nth" | x :: $. x;

  val rec last nil == escape "last" | last [x] == x | last ($ :: rest) == last rest;

  val flatten lists == rev (revfold (fun (list, done). revfold (op ::) list done) lists nil);

  val zip (lefts, rights) == pair (lefts, rights, nil)
    where rec val pair (x :: xs, y :: ys, done) == pair (xs, ys, (x, y) :: done)
                | pair ($, $, done) == rev done end;

  val unzip pairs == revfold (fun ((x, y), (xs, ys)). x :: xs, y :: ys) (rev pairs) (nil, nil);

  val range (first, final) == down (final, nil)
    where rec val down (n, done) == if n < first then done else down (n - 1, n :: done) end;

  val tabulate f count == rev (revfold (fun (n, done). f n :: done) (range (1, count)) nil)
  and sum numbers == revfold (op +) numbers 0;

  val group equal list ==
    let val add (x, nil) == [[x]]
          | add (x, run :: runs) ==
              if equal (hd run, x) then (x :: run) :: runs else [x] :: run :: runs
    in revfold (fun (run, done). rev run :: done) (revfold add list nil) nil end;

  { Merges neighbouring runs until one is left. On a tie the earlier element goes first. }
  val sort less list ==
    let val rec merge (nil, rest, done) == revfold (op ::) done rest
              | merge (rest, nil, done) == revfold (op ::) done rest
              | merge (x :: xs, y :: ys, done) ==
                  if less (y, x) then merge (x :: xs, ys, y :: done)
                  else merge (xs, y :: ys, x :: done);
        val rec pass (one :: other :: runs, done) == pass (runs, merge (one, other, nil) :: done)
              | pass (runs, done) == revfold (op ::) done runs;
        val rec finish nil == nil | finish [run] == run | finish runs == finish (pass (runs, nil))
    in finish (revfold (fun (x, runs). [x] :: runs) (rev list) nil) end
end;
