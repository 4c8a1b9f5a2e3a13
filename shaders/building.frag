// Overland 1.2
// Procedural walls and roofs, anti-aliased by the size of a pixel. Lengths are in metres; all are by eye.
#include "frame.glsl"
#include "prop_shadows.glsl"
#include "tone_map.glsl"

in vec2 on_face;
flat in vec4 shape;  // its z is a `Building::Walls`, or after those a roof
flat in vec3 lit;
flat in vec3 haze;
in vec3 lamp_lit;
#ifdef SHADOW_MAPS
in vec3 from_the_eye;
flat in vec3 outward;
flat in vec3 sun_share;
#endif

out vec4 pixel;

const float kStorey = 3.0, kLeastBay = 3.0, kLeastWallWithWindows = 2.5;
const vec2 kStone = vec2(1.1, 0.55), kRoofTile = vec2(0.4, 0.5);
const float kHalfJoint = 0.025, kHalfBeam = 0.13, kFrameWidth = 0.1;
const vec2 kHalfDoor = vec2(0.6, 1.1), kHalfWindow = vec2(0.4, 0.52), kHalfEmbrasure = vec2(0.45, 1.1);
const float kDoorRise = -0.4, kWindowRise = 0.2;  // above the middle of a storey
const float kMerlonPitch = 2.4;
const vec3 kTimber = vec3(0.16, 0.1, 0.07), kGlass = vec3(0.07, 0.1, 0.17);  // they multiply the wall's colour
const float kDarkWindowShare = 0.45, kPointGain = 3.0;

// 1 within `reach` of 0, with an edge as soft as a pixel.
vec2 within(vec2 at, vec2 reach, vec2 blur) { return clamp((reach - abs(at)) / blur + 0.5, 0.0, 1.0) * min(2.0 * reach / blur, 1.0); }
float box(vec2 at, vec2 reach, vec2 blur) {
  vec2 inside = within(at, reach, blur);
  return inside.x * inside.y;
}
float speckle(vec2 cell) { return fract(dot(cell, vec2(0.7549, 0.5698)) * fract(cell.x * 0.31 + cell.y * 0.17 + 0.4) * 37.0); }
bool is(float pattern) { return abs(shape.z - pattern) < 0.5; }

// Courses of stones or tiles.
float courses(vec2 size, vec2 blur) {
  vec2 at = on_face / size;
  at.x += 0.5 * floor(at.y);
  float joints = 1.0 - box(fract(at) - 0.5, 0.5 - kHalfJoint / size, blur / size);
  return mix(1.0, 0.92 + 0.3 * speckle(floor(at)) - 0.45 * joints, clamp(1.3 - 2.5 * max(blur.x / size.x, blur.y / size.y), 0.0, 1.0));
}

void main() {
  vec2 blur = fwidth(on_face) + 1e-3;
  float stones = courses(is(TILED_ROOF) ? kRoofTile : kStone, blur);
  vec3 tone = vec3(shape.z > TIMBERED + 0.5 ? stones : 0.85 + 0.15 * stones);

  // Walls are whole bays wide, each with a window; the middle one on the ground has a door.
  float bays = max(floor(shape.x / kLeastBay), 1.0);
  vec2 bay = vec2(shape.x / bays, kStorey);
  vec2 at = vec2(on_face.x + 0.5 * shape.x, on_face.y) / bay;
  vec2 in_bay = (fract(at) - 0.5) * bay;
  float shown = shape.z < RAMPART - 0.5 ? clamp(1.6 - max(blur.x, blur.y), 0.0, 1.0) : 0.0;
  float has_room = on_face.y < floor(shape.y / kStorey + 0.2) * kStorey && shape.x > kLeastWallWithWindows ? shown : 0.0;
  bool has_door = floor(at) == vec2(floor(0.5 * bays), 0.0) && bays > 2.0;
  vec2 opening = has_door ? kHalfDoor : kHalfWindow;
  vec2 in_opening = in_bay - vec2(0.0, has_door ? kDoorRise : kWindowRise);
  float frame = box(in_opening, opening + kFrameWidth, blur) * has_room;
  float glass = has_door ? 0.0 : box(abs(in_opening) - 0.5 * opening, 0.5 * opening - kHalfJoint, blur) * has_room;
  float beams = is(TIMBERED) ? (1.0 - box(in_bay, 0.5 * bay - kHalfBeam, blur)) * shown : 0.0;
  tone = mix(tone, kTimber, max(frame, beams));
  tone = mix(tone, kGlass, glass);

  float embrasures = is(RAMPART) ? box(vec2(fract(on_face.x / kMerlonPitch) * kMerlonPitch - 0.5 * kMerlonPitch, shape.y - on_face.y), kHalfEmbrasure, blur) : 0.0;
  tone *= 1.0 - 0.7 * embrasures;
  if (shape.z < RAMPART + 0.5) tone *= clamp(0.62 + 0.2 * on_face.y, 0.6, 1.0);  // ambient occlusion at the foot
  if (shape.z < RAMPART - 0.5) tone *= clamp(0.55 + 0.5 * abs(shape.y - on_face.y), 0.55, 1.0);  // and under the eaves

  // From afar the windows of a wall become one point of light, which is brighter so that it stays as large as a pixel.
  float far = smoothstep(0.25, 0.7, max(blur.x, blur.y));
  float is_lit = step(kDarkWindowShare, speckle(floor(at) + floor(shape.xy)));
  vec2 lamp_at = vec2(0.3 * shape.x * sin(7.0 * shape.x), min(1.9, 0.5 * shape.y));
  float point = box(on_face - lamp_at, max(0.3 * blur, 0.4), blur) * step(0.5, speckle(floor(7.0 * shape.xy))) * lamps;
  float lit_glass = mix(glass * is_lit, kPointGain * point / max(0.25 * shape.w, 1.0), far) * float(shape.z < RAMPART - 0.5);
  vec3 light = lit + max(lamp_lit, 0.0);
#ifdef SHADOW_MAPS
  light -= sun_share * (1.0 - prop_sunlight(from_the_eye, outward));
#endif
  pixel = vec4(write_colour(light * tone + haze + window_light * lit_glass), 1.0);
}
