(* The massless one-loop propagator in d dimensions, with p^2 = s: G[a, b] has the powers a and b. *)
{
G[2, 1] -> (3 - d)/s*G[1, 1],
G[3, 1] -> (d^2 - 7*d + 12)/(2*s^2)*G[1, 1],
G[2, 2] -> d^2*G[1, 1]/s^2 - 9*(d - 2)*G[1, 1]/s^2,
G[3, 2] -> (-d^3 + 16*d^2 - 79*d + 120)/(2*s^3)*G[1, 1]
}
