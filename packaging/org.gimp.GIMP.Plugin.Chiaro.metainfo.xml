<?xml version="1.0" encoding="UTF-8"?>
<component type="addon">
  <id>org.gimp.GIMP.Plugin.Chiaro</id>
  <extends>org.gimp.GIMP</extends>
  <name>Chiaro</name>
  <summary>Turn text, paths and selections into smooth shading</summary>
  <description>
    <p>
      Chiaro adds contour gradients and bevels, diffusion meshes, shading curves, blends, and the
      gradients of SVG and PDF to GIMP. Its layers stay editable, and it opens SVG mesh gradients.
    </p>
  </description>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>GPL-3.0-or-later</project_license>
  <translation type="gettext">chiaro</translation>
  <releases>
    <release version="0.1.0" date="2026-12-24"/>
  </releases>
</component>
