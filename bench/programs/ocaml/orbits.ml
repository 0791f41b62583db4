(* Reals: planets that pull on each other, and the orbits of points in the Mandelbrot set. *)
let ratio a b = float a /. float b

type vector = { x : float; y : float; z : float }
type planet = Planet of float * vector * vector

let plus a b = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let minus a b = { x = a.x -. b.x; y = a.y -. b.y; z = a.z -. b.z }
let scale k { x; y; z } = { x = k *. x; y = k *. y; z = k *. z }
let square { x; y; z } = x *. x +. y *. y +. z *. z

let origin = { x = 0.; y = 0.; z = 0. } and tick = ratio 1 500 and soft = ratio 1 100

let pull here (Planet (mass, there, _)) sum =
  let offset = minus there here in
  let distance = square offset +. soft in
  plus sum (scale (mass /. (distance *. sqrt distance)) offset)

let advance planets (Planet (mass, place, speed)) =
  let force = List.fold_left (fun sum other -> pull place other sum) origin planets in
  let faster = plus speed (scale tick force) in
  Planet (mass, plus place (scale tick faster), faster)

let rec simulate n planets =
  if n = 0 then planets else simulate (n - 1) (List.map (advance planets) planets)

let circling k =
  Planet (ratio k 9000, { x = float k; y = 0.; z = ratio k 50 },
          { x = 0.; y = sqrt (ratio 1 k); z = 0. })
let system = Planet (1., origin, origin) :: List.map circling [1; 2; 3; 5; 8; 13; 21]
let digest sum (Planet (_, place, _)) = sum + truncate (square place *. 1000.)

let stays cx cy =
  let rec orbit n x y =
    if n = 200 then 1
    else if x *. x +. y *. y > 4. then 0
    else orbit (n + 1) (x *. x -. y *. y +. cx) (2. *. x *. y +. cy) in
  orbit 0 cx cy

let side = 900
let rec area i inside =
  if i = side * side then inside
  else area (i + 1) (inside + stays (ratio (3 * (i mod side)) side -. 2.)
                                    (ratio (3 * (i / side)) side -. ratio 3 2))

let () = print_string (string_of_int (List.fold_left digest 0 (simulate 200000 system)) ^ " "
                       ^ string_of_int (area 0 0) ^ "\n")
