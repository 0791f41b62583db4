(* The operations of two-dimensional arrays, over either kind of storage. One is its numbers of rows
   and columns, and an array of the rows end to end, which gives it its identity. *)

functor GridOperations (Storage : STORAGE) = struct
  structure Build = Builders (Storage)

  val parts : 'grid -> int * int * 'a = primitive "identity"
  val fromParts : int * int * 'a -> 'grid = primitive "identity"

  fun nRows grid = #1 (parts grid)
  fun nCols grid = #2 (parts grid)
  fun cells grid = #3 (parts grid)
  fun dimensions grid = (nRows grid, nCols grid)

  fun area (rows, columns) =
    if rows < 0 orelse columns < 0 orelse columns > 0 andalso rows > Storage.maxLen div columns
    then raise Size
    else rows * columns

  fun array (rows, columns, x) = fromParts (rows, columns, Storage.array (area (rows, columns), x))

  fun fromList rows =
    let val columns = case rows of [] => 0 | first :: _ => length first
    in
      if List.all (fn row => length row = columns) rows
      then fromParts (length rows, columns, Storage.arrayFromList (List.concat rows))
      else raise Size
    end

  fun offset (grid, i, j) =
    if i < 0 orelse i >= nRows grid orelse j < 0 orelse j >= nCols grid then raise Subscript
    else i * nCols grid + j

  fun sub (grid, i, j) = Storage.sub (cells grid, offset (grid, i, j))
  fun update (grid, i, j, x) = Storage.update (cells grid, offset (grid, i, j), x)

  fun row (grid, i) =
    if i < 0 orelse i >= nRows grid then raise Subscript
    else Storage.extractVector (cells grid, i * nCols grid, nCols grid)

  fun column (grid, j) =
    if j < 0 orelse j >= nCols grid then raise Subscript
    else Storage.freeze (Build.tabulate (nRows grid, fn i => sub (grid, i, j)))

  fun whole grid = {base = grid, row = 0, col = 0, nrows = NONE, ncols = NONE}

  fun extent {base, row, col, nrows, ncols} =
    (Bounds.partSize (nRows base, row, nrows), Bounds.partSize (nCols base, col, ncols))

  (* Folds over the row and column of each cell of a region. *)
  fun foldPlaces order f initial (region as {row, col, ...}) =
    let
      val (rows, columns) = extent region
      val (bottom, right) = (row + rows, col + columns)
      fun across (i, j, result) =
        if j < right then across (i, j + 1, f (i, j, result))
        else if i + 1 < bottom then across (i + 1, col, result)
        else result
      fun down (i, j, result) =
        if i < bottom then down (i + 1, j, f (i, j, result))
        else if j + 1 < right then down (row, j + 1, result)
        else result
    in
      if rows = 0 orelse columns = 0 then initial
      else if order = Array2.RowMajor then across (row, col, initial)
      else down (row, col, initial)
    end

  fun foldi order f initial (region as {base, ...}) =
    foldPlaces order (fn (i, j, result) => f (i, j, sub (base, i, j), result)) initial region

  fun appi order f region = foldi order (fn (i, j, x, ()) => f (i, j, x)) () region

  fun modifyi order f (region as {base, ...}) =
    appi order (fn (i, j, x) => update (base, i, j, f (i, j, x))) region

  fun fold order f initial grid =
    foldi order (fn (_, _, x, result) => f (x, result)) initial (whole grid)

  fun app order f grid = foldi order (fn (_, _, x, ()) => f x) () (whole grid)
  fun modify order f grid = modifyi order (fn (_, _, x) => f x) (whole grid)

  fun tabulate order (rows, columns, f) =
    if area (rows, columns) = 0 then fromParts (rows, columns, Storage.arrayFromList [])
    else
      let
        val grid = array (rows, columns, f (0, 0))
        fun fill (0, 0, ()) = ()
          | fill (i, j, ()) = update (grid, i, j, f (i, j))
      in foldPlaces order fill () (whole grid); grid end

  fun copy {src as {base, row, col, ...}, dst, dst_row, dst_col} =
    let
      val (rows, columns) = extent src
      val _ =
        extent {base = dst, row = dst_row, col = dst_col, nrows = SOME rows, ncols = SOME columns}
      fun copyRow i =
        Storage.copy (cells base, offset (base, row + i, col), columns,
                      cells dst, offset (dst, dst_row + i, dst_col))
      fun fromTop i = if i < rows then (copyRow i; fromTop (i + 1)) else ()
      fun fromBottom i = if i >= 0 then (copyRow i; fromBottom (i - 1)) else ()
    in
      (* Where the regions overlap, a row is read before it is overwritten. *)
      if columns = 0 then () else if dst_row <= row then fromTop 0 else fromBottom (rows - 1)
    end
end
