// Evolver's side of the method relax: its Newton steps on the energy, with each length rounded off at zero by a
// shrinking blur. The caller has loaded the network and put each edge's tension in the attribute wsmt_pull,
// and has switched off the datafile's own quantities.
wsmt_blur := 1; wsmt_unit := 1; wsmt_done := 0; wsmt_square := ""
define wsmt_origin real[3]
define vertex attribute wsmt_home real[3]
if space_dimension == 2 then wsmt_square := "x3^2 + x4^2" else wsmt_square := "x4^2 + x5^2 + x6^2"
exec sprintf "define quantity wsmt_soap energy method edge_general_integral global scalar_integrand wsmt_pull*sqrt(%s + wsmt_blur^2)", wsmt_square

wsmt_minimise := { local previous, steps;
  for (wsmt_blur := 1; wsmt_blur > 0.5e-12; wsmt_blur /= 4) { recalc; steps := 0;
    do { previous := total_energy; hessian_seek; steps += 1 }
    while steps < 100 and previous - total_energy > previous*maximum(wsmt_blur/1e5, 1e-16) } }

// Shifted to the origin and scaled to edges of about 1, whatever the datafile's units.
convert_to_quantities
wsmt_relax := { local nn;
  wsmt_unit := sum(edge, length)/edge_count; hessian_normal off; hessian_epsilon := 1e-30; autorecalc off;
  for (nn := 1; nn <= space_dimension; nn++) { wsmt_origin[nn] := min(vertex, x[nn]);
    foreach vertex vv do { vv.wsmt_home[nn] := vv.x[nn]; vv.x[nn] := (vv.x[nn] - wsmt_origin[nn])/wsmt_unit } };
  default_length.modulus := 0;  // its derivatives are undefined where an edge vanishes
  wsmt_minimise; default_length.modulus := 1;
  for (nn := 1; nn <= space_dimension; nn++)
    foreach vertex vv do vv.x[nn] := vv.fixed ? vv.wsmt_home[nn] : wsmt_origin[nn] + wsmt_unit*vv.x[nn] }

if sum(edge, length) > 0 and count(vertex where not fixed, 1) > 0 then wsmt_relax
wsmt_soap.modulus := 0; wsmt_done := 1
