// Overland 1.2
// What all shaders know of a frame: FrameUniforms. Positions are relative to the eye, in world units; colours are linear.
layout(std140) uniform Frame {
  mat4 view_projection;
  vec2 eye_sample;    // the grid sample nearest to the eye
  vec2 eye_offset;    // from that sample to the eye
  vec3 view_right;    // to the picture's right edge, at distance 1
  float eye_height;
  vec3 view_up;       // to its top edge
  float spacing;
  vec3 view_forward;
  float perspective;  // 0 for an orthographic view
  vec3 sun_direction;
  float haze_density;  // extinction per unit at the haze's floor
  vec3 sun_light;
  float haze_falloff;  // 1 / scale height
  vec3 sky_light;
  float eye_altitude;  // above the haze's floor
  vec3 horizon_colour;
  float beyond_drop;   // from the eye down to whatever lies around the world
  vec3 zenith_colour;
  float thin_air;      // from 0 on the ground to 1 in space
  vec3 glow_colour;
  float metres_per_unit;
  vec3 beyond_colour;
  float seconds;
  vec2 wave_origin;  // the eye's position in metres, wrapped to keep it precise
  float exaggeration;
  float shadow_reach;  // 0 if no prop casts one
  mat4 to_shadow;       // turns a position into the widest shadow map's axes
  mat4 shadow_origins;  // the eye along those axes, from each cascade's middle; and the size of its texels
  vec3 window_light;  // that glass gives off
  float lamps;        // how much their light shows, from 0 by day to 1 in the dark
  vec3 nadir_colour;  // of the haze straight down
  float sky_depth;    // in the SkyTable
  vec3 rayleigh;      // extinction per unit at the haze's floor, like the next
  float mie;
  vec2 air_falloffs;  // of those two
  vec2 sun_side;      // level, and towards the sun even when the moon shines
  vec3 cloud_light;
  float cloud_shade;  // the share of the sun that a cloud takes
  vec2 cloud_origin;  // the eye, in repeats of their noise
  vec2 world_size;
  float outland_reach;
  float stars;
  float fog;  // 1 if the view distance is limited
  float aspect;  // of a cell: north over east
  vec2 noise_origin;  // the eye in metres, wrapped after NOISE_WRAP_METRES
  float plan_age;     // in seconds
  float soft_cut_outs;  // 1 where their alpha becomes coverage
  vec2 pixel_terms;     // a pixel's size: fixed, and per unit of distance
  float linear_frame;   // 1 if the target holds linear light, and 0 if it holds what the screen shows
  float near_plane;
  vec3 cloud_layer;     // its base above the haze's floor and its thickness, in metres, and the noise below which it is clear
  float cloud_gloom;    // how dark their undersides are
  float mist_altitude;  // of the eye above the floor of the Mie layer, which valley fog raises
  float mist;           // how white the haze is
  float wetness;
  float snow_cover;
  float bend;        // see `Camera::bend`
  float limb;        // that times `beyond_drop`
  vec2 dip;          // the sine and cosine of the angle by which the horizon has dropped
  float sky_veil;    // the optical depth of the mist overhead
  float cloud_tops;  // 1 if clouds are seen from above
  float sun_shows;   // 0 when `sun_direction` is the moon's
  float cloud_fade;  // of a flat layer, near the eye's own height
  vec4 fog_line;     // what a game's own fog lets through at the eye, and how much less for each unit; the rest is padding
};

// Samples are whole numbers, so the first difference is exact however far from the origin they are.
vec3 from_eye(vec3 vertex) {
  return vec3((vertex.xy - eye_sample) * vec2(spacing, spacing * aspect) - eye_offset, (vertex.z - eye_height) * exaggeration);
}

// Light and air are worked out over the flat world, and only here does the picture bend.
vec4 to_clip(vec3 position) { return view_projection * vec4(position.xy, position.z - bend * dot(position.xy, position.xy), 1.0); }

// From the world's south-west corner.
vec2 eye_place() { return eye_sample * vec2(spacing, spacing * aspect) + eye_offset; }

vec3 view_direction(vec3 position, float distance) { return perspective > 0.0 ? position / distance : view_forward; }

// From 1 at `whole` to 0 at `gone`, which is the larger. A smoothstep with falling edges is undefined.
float fade_out(float whole, float gone, float value) { return 1.0 - smoothstep(whole, gone, value); }

// Within 0.05, from a float's bits, which is enough for a mip level and much cheaper in software.
float rough_log2(float value) { return float(floatBitsToInt(value)) / 8388608.0 - 126.957; }
