# What these headers declare is the public interface, which every later release keeps.
set(public_headers
  formats/byte_reader.h formats/grid.h formats/input_error.h formats/input_file.h formats/output_file.h
  formats/image/image.h formats/image/picture.h formats/image/png.h
  formats/daggerfall/woods.h formats/fable/level.h formats/tes/land.h formats/warcraft/terrain.h
  engine/terrain/findings.h engine/terrain/geometry.h engine/terrain/layout.h engine/terrain/queries.h
  engine/terrain/objects.h engine/terrain/source.h engine/terrain/surface.h engine/terrain/value.h
  engine/sources/open_options.h engine/sources/open_world.h engine/sources/option.h engine/sources/world_format.h
  engine/stream/camera.h
  engine/render/context.h engine/render/draw_stats.h engine/render/headless_context.h engine/render/quality.h
  engine/render/scene.h engine/render/scene_settings.h)
