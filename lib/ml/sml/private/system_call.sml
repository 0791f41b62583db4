(* What the structures that call the operating system share. See fam/prims/posix/calls.h. *)

(* Primitives raise this by name. *)
exception SysErr of string * SystemTypes.syserror option

(* Each is the number that the system knows it by. *)
structure SystemTypes :> sig
    eqtype syserror
    eqtype file_desc
    eqtype iodesc
    eqtype pid
    eqtype uid
    eqtype gid
    eqtype signal
    (* An exit code; or a signal, plus 256 if it killed the process and 512 if it stopped it. *)
    type status
  end = struct
    type syserror = int
    type file_desc = int
    type iodesc = int
    type pid = int
    type uid = int
    type gid = int
    type signal = int
    type status = int
  end

structure SystemCall = struct
  val number : 'abstract -> int = primitive "identity"
  val fromNumber : int -> 'abstract = primitive "identity"
  val toWord63 : 'abstract -> word63 = primitive "Wrap 63"
  fun toWord abstract = Word.fromLarge (Word63.toLarge (toWord63 abstract))
  val fromWord : word -> 'abstract = primitive "identity"

  (* By its name in C. *)
  val constant : string -> 'number = primitive "posix_constant"
  val bitOr : int * int -> int = primitive "BitOr"
  val bitAnd : int * int -> int = primitive "BitAnd"
  fun union [] = 0
    | union (name :: names) = bitOr (constant name, union names)

  val openFile : string * int * int -> SystemTypes.file_desc = primitive "posix_open"
  val close : SystemTypes.file_desc -> unit = primitive "posix_close"
  (* With `true`, these two wait even on a descriptor that does not block. *)
  val read : SystemTypes.file_desc * int * bool -> 'vector = primitive "posix_read"
  val write : SystemTypes.file_desc * ('bytes * int * int) * bool -> int = primitive "posix_write"
  val pipe : int -> SystemTypes.file_desc * SystemTypes.file_desc = primitive "posix_pipe"
  val dup2 : SystemTypes.file_desc * SystemTypes.file_desc -> unit = primitive "posix_dup2"
  val fcntl : 'descriptor * int * int -> int = primitive "posix_fcntl"
  val lseek : SystemTypes.file_desc * int * int -> int = primitive "posix_lseek"
  val isatty : 'descriptor -> bool = primitive "posix_isatty"
  val poll : ('descriptor * int) list * intinf option -> int list = primitive "posix_poll"

  (* `kind` is the letter that `ls -l` shows. The device and inode may have 64 bits. *)
  type stat =
    {atime : intinf, ctime : intinf, dev : intinf, gid : SystemTypes.gid, ino : intinf, kind : char,
     mode : int, mtime : intinf, nlink : int, size : int, uid : SystemTypes.uid}
  val stat : 'pathOrDescriptor * bool -> stat = primitive "posix_stat"
  val realpath : string -> string = primitive "posix_realpath"

  val environ : unit -> string list = primitive "posix_environ"
  val spawn : string * string list * string list * SystemTypes.file_desc list -> SystemTypes.pid =
    primitive "posix_spawn"
  val waitpid : int * int -> SystemTypes.pid * SystemTypes.status = primitive "posix_waitpid"
  val exit : int -> 'a = primitive "exit"

  val errorMessage : SystemTypes.syserror -> string = primitive "posix_error_message"
  fun fail error = raise SysErr (errorMessage error, SOME error)

  (* Every bit of the number reaches the low bits of the result. *)
  fun hash number =
    let val spread = toWord63 number * 0wx2545F4914F6CDD1D
    in toWord (Word63.xorb (spread, Word63.>> (spread, 0w32))) end
end

functor BitFlags (val all : unit -> int) = struct
  type flags = int

  val all = all ()
  fun toWord (flags : flags) = SystemCall.toWord flags
  fun fromWord word = SystemCall.bitAnd (SystemCall.fromWord word, all)
  fun flags list = List.foldl SystemCall.bitOr 0 list
  fun intersect list = List.foldl SystemCall.bitAnd all list
  fun clear (unwanted, flags) = flags - SystemCall.bitAnd (unwanted, flags)
  fun allSet (wanted, flags) = SystemCall.bitAnd (wanted, flags) = wanted
  fun anySet (wanted, flags) = SystemCall.bitAnd (wanted, flags) <> 0
end
