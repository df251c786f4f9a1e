<!DOCTYPE SceneXML>
<scene image_width="64" image_height="48"><curve_set nb_curves="2" >
 <curve nb_control_points="7" >
  <control_points_set>
   <control_point x="5" y="5" /><control_point x="30" y="2" /><control_point x="40" y="20" />
   <control_point x="24" y="32" /><control_point x="10" y="40" /><control_point x="20" y="60" />
   <control_point x="40" y="70" />
  </control_points_set>
  <left_colors_set>
   <left_color G="59" R="46" globalID="0" B="181" /><left_color G="9" R="200" globalID="7" B="1" />
   <left_color G="250" R="0" globalID="7" B="90" /><left_color G="0" R="0" globalID="20" B="0" />
  </left_colors_set>
  <right_colors_set><right_color G="249" R="250" globalID="0" B="251" /></right_colors_set>
  <blur_points_set><best_scale value="0" globalID="0" /><best_scale value="3" globalID="20" /></blur_points_set>
 </curve>
 <curve>
  <control_points_set>
   <control_point x="4" y="40" /><control_point x="4" y="40" /><control_point x="44" y="8" />
   <control_point x="44" y="8" />
  </control_points_set>
  <left_colors_set boundary="Neumann"/>
  <right_colors_set><right_color g="0.5" r="1" globalID="10" b="0" /></right_colors_set>
 </curve>
</curve_set><mesh_set/></scene>
