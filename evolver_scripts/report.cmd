// Prints the network and its totals for wsmt-run. The last line appears only if the commands before set wsmt_done.
// They also set wsmt_has_weights and wsmt_has_film. All names start with wsmt_, to keep clear of the datafile's.
quiet on
define vertex attribute wsmt_weight real
define vertex attribute wsmt_film real
if wsmt_has_weights and is_defined("weight") then exec "set vertex wsmt_weight weight"
if wsmt_has_film and is_defined("film_weight") then exec "set vertex wsmt_film film_weight"

// A missing weight is 1, and a free vertex has the least weight among the fixed ones that its component touches.
wsmt_weigh := { local wsmt_least, wsmt_spread;
  set vertex wsmt_weight 1 where wsmt_weight <= 0; set vertex wsmt_weight 1e300 where not fixed;
  do { wsmt_spread := 0;
    foreach edge wsmt_ee do { wsmt_least := min(wsmt_ee.vertex, wsmt_weight);
      foreach wsmt_ee.vertex wsmt_vv where not wsmt_vv.fixed and wsmt_vv.wsmt_weight > wsmt_least do { wsmt_vv.wsmt_weight := wsmt_least; wsmt_spread := 1 } }
  } while wsmt_spread;
  set vertex wsmt_weight 1 where wsmt_weight == 1e300 }

wsmt_report := { recalc; wsmt_weigh; quiet off; printf "\n";
  foreach vertex wsmt_vv do
    printf "@wsmt vertex %d %.17g %.17g %.17g %d %.17g %.17g\n", id, x, y, (space_dimension > 2)*wsmt_vv.x[space_dimension], fixed, wsmt_weight, wsmt_film;
  foreach edge wsmt_ee do printf "@wsmt edge %d %d\n", wsmt_ee.vertex[1].id, wsmt_ee.vertex[2].id;
  if wsmt_done then printf "@wsmt complete %d %d %.17g %.17g %.17g %.17g\n", vertex_count, edge_count, sum(edge, length),
    sum(edge wsmt_ee, length*avg(wsmt_ee.vertex, wsmt_weight)), sum(edge wsmt_ee, length*avg(wsmt_ee.vertex, wsmt_film)), total_energy }
wsmt_report
