(* OS.IO. *)

structure OSIO :> OS_IO where type iodesc = SystemTypes.iodesc = struct
  structure S = SystemCall
  type iodesc = SystemTypes.iodesc

  val hash = S.hash
  fun compare (one, other) = Int.compare (S.number one, S.number other)

  (* The letter that `ls -l` shows, but for a terminal. *)
  type iodesc_kind = char

  structure Kind = struct
    val file = #"-"
    val dir = #"d"
    val symlink = #"l"
    val tty = #"t"
    val pipe = #"p"
    val socket = #"s"
    val device = #"c"
  end

  fun kind iod =
    case #kind (S.stat (iod, true)) of
      #"b" => Kind.device
    | letter => if S.isatty iod then Kind.tty else letter

  (* Each has its events: those to wait for, and those that came. *)
  type poll_desc = iodesc * int
  type poll_info = poll_desc * int
  exception Poll

  fun pollDesc iod = SOME (iod, 0)
  fun pollToIODesc (iod, _) = iod

  (* A descriptor that is closed is left for `poll` to report. *)
  fun adding (event, unsuitable) (iod, events) =
    if OpenMode.ofDescriptor iod = unsuitable handle SysErr _ => false then raise Poll
    else (iod, S.bitOr (events, S.constant event))

  fun pollIn request = adding ("POLLIN", OpenMode.O_WRONLY) request
  fun pollOut request = adding ("POLLOUT", OpenMode.O_RDONLY) request
  fun pollPri request = adding ("POLLPRI", OpenMode.O_WRONLY) request

  fun has (events, names) = S.bitAnd (events, S.union names) <> 0

  (* After a hang-up or an error, neither a read nor a write would wait. *)
  fun report (request as (_, wanted), events) =
    let
      val isBroken = has (events, ["POLLHUP", "POLLERR"])
      val ready = if isBroken then S.bitOr (events, S.union ["POLLIN", "POLLOUT"]) else events
    in
      if has (events, ["POLLNVAL"]) then S.fail PosixError.badf
      else case S.bitAnd (ready, wanted) of 0 => NONE | found => SOME (request, found)
    end

  fun poll (requests, timeout) =
    List.mapPartial report
      (ListPair.zip (requests, S.poll (requests, Option.map Time.toNanoseconds timeout)))

  fun isIn (_, events) = has (events, ["POLLIN"])
  fun isOut (_, events) = has (events, ["POLLOUT"])
  fun isPri (_, events) = has (events, ["POLLPRI"])
  fun infoToPollDesc (request, _) = request
end
