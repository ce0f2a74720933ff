// Prints the network and its totals for wsmt-run. The last line appears only if the commands before set wsmt_done.
quiet on
define vertex attribute wsmt_weight real
define vertex attribute wsmt_film real
if is_defined("weight") then exec "set vertex wsmt_weight weight"
if is_defined("film_weight") then exec "set vertex wsmt_film film_weight"

// A missing weight is 1, and a free vertex has the least weight among the fixed ones that its component touches.
wsmt_weigh := { local least, spread;
  set vertex wsmt_weight 1 where wsmt_weight <= 0; set vertex wsmt_weight 1e300 where not fixed;
  do { spread := 0;
    foreach edge ee do { least := min(ee.vertex, wsmt_weight);
      foreach ee.vertex vv where not vv.fixed and vv.wsmt_weight > least do { vv.wsmt_weight := least; spread := 1 } }
  } while spread;
  set vertex wsmt_weight 1 where wsmt_weight == 1e300 }

wsmt_report := { recalc; wsmt_weigh; quiet off; printf "\n";
  foreach vertex vv do
    printf "@wsmt vertex %d %.17g %.17g %.17g %d %.17g\n", id, x, y, (space_dimension > 2)*vv.x[space_dimension], fixed, wsmt_weight;
  foreach edge ee do printf "@wsmt edge %d %d\n", ee.vertex[1].id, ee.vertex[2].id;
  if wsmt_done then printf "@wsmt complete %d %d %.17g %.17g %.17g %.17g\n", vertex_count, edge_count, sum(edge, length),
    sum(edge ee, length*avg(ee.vertex, wsmt_weight)), sum(edge ee, length*avg(ee.vertex, wsmt_film)), total_energy }
wsmt_report
