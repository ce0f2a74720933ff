// Evolver's side of the method relax: its Newton steps on the energy, with each length rounded off at zero by a
// shrinking blur. The caller has loaded the network and put each edge's tension in the attribute wsmt_pull,
// and has switched off the datafile's own quantities.
wsmt_blur := 1; wsmt_unit := 1; wsmt_done := 0; wsmt_square := ""
define wsmt_origin real[3]
define vertex attribute wsmt_home real[3]
if space_dimension == 2 then wsmt_square := "x3^2 + x4^2" else wsmt_square := "x4^2 + x5^2 + x6^2"
exec sprintf "define quantity wsmt_soap energy method edge_general_integral global scalar_integrand wsmt_pull*sqrt(%s + wsmt_blur^2)", wsmt_square

wsmt_minimise := { local wsmt_previous, wsmt_steps;
  for (wsmt_blur := 1; wsmt_blur > 0.5e-12; wsmt_blur /= 4) { recalc; wsmt_steps := 0;
    do { wsmt_previous := total_energy; hessian_seek; wsmt_steps += 1 }
    while wsmt_steps < 100 and wsmt_previous - total_energy > wsmt_previous*maximum(wsmt_blur/1e5, 1e-16) } }

// Shifted to the origin and scaled to edges of about 1, whatever the datafile's units.
convert_to_quantities
wsmt_relax := { local wsmt_nn;
  wsmt_unit := sum(edge, length)/edge_count; hessian_normal off; hessian_epsilon := 1e-30; autorecalc off;
  for (wsmt_nn := 1; wsmt_nn <= space_dimension; wsmt_nn++) { wsmt_origin[wsmt_nn] := min(vertex, x[wsmt_nn]);
    foreach vertex wsmt_vv do { wsmt_vv.wsmt_home[wsmt_nn] := wsmt_vv.x[wsmt_nn]; wsmt_vv.x[wsmt_nn] := (wsmt_vv.x[wsmt_nn] - wsmt_origin[wsmt_nn])/wsmt_unit } };
  default_length.modulus := 0;  // its derivatives are undefined where an edge vanishes
  wsmt_minimise; default_length.modulus := 1;
  for (wsmt_nn := 1; wsmt_nn <= space_dimension; wsmt_nn++)
    foreach vertex wsmt_vv do wsmt_vv.x[wsmt_nn] := wsmt_vv.fixed ? wsmt_vv.wsmt_home[wsmt_nn] : wsmt_origin[wsmt_nn] + wsmt_unit*wsmt_vv.x[wsmt_nn] }

if sum(edge, length) > 0 and count(vertex where not fixed, 1) > 0 then wsmt_relax
wsmt_soap.modulus := 0; wsmt_done := 1
