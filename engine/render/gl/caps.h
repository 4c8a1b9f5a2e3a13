#pragma once

#include <string>

namespace overland::gl {

/// What the driver can do beyond OpenGL 3.3's least. Nothing else asks for an extension or a limit.
struct Caps {
  int version = 0;  ///< 45 for OpenGL 4.5; 0 until it has been loaded
  std::string renderer{};
  bool is_software = false;
  bool clip_control = false;    ///< depth from 0 to 1, which reversed floating-point depth needs
  bool indirect_draws = false;  ///< many at once, each with a base instance
  bool buffer_storage = false;  ///< buffers that stay mapped
  bool anisotropy = false;
  bool debug_output = false;
  bool has_debugger = false;    ///< such as RenderDoc, which shows the names of passes
  bool timer_queries = false;   ///< these three are part of OpenGL 3.3, but not of WebGL 2
  bool counts_samples = false;  ///< an occlusion query says how many passed, and not just whether any did
  bool wireframes = false;
  int video_mib = 0;    ///< free when it was asked; 0 if the driver does not say
  int most_layers = 0;  ///< of a texture array
  int most_samples = 0;
  int most_texture_side = 0;
  int most_buffer_texels = 0;
};

/// Asks the current context.
Caps query_caps();

/// Of the context that was loaded last. Like OpenGL's function pointers, they hold for the whole process.
const Caps& caps();
void set_caps(const Caps& found);

}  // namespace overland::gl
