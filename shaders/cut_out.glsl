// Overland 1.2
// Alpha testing. In a multisampled picture the edge is sharpened to a pixel and becomes coverage (Golus, 2017).
#include "frame.glsl"

// Discards what is cut away, and returns the alpha to write.
float cut_out(float alpha, float cutoff) {
  float coverage = (alpha - cutoff) / max(fwidth(alpha), 1e-4) + 0.5;
  if (coverage < 0.5 - 0.4 * soft_cut_outs) discard;
  return min(coverage + 1.0 - soft_cut_outs, 1.0);
}

// Mip levels would thin leaves out, so their alpha is raised with the level (Castano, 2010); by eye.
float kept_coverage(float alpha, vec2 texels) {
  vec2 step_x = dFdx(texels), step_y = dFdy(texels);
  return min(alpha * (1.0 + 0.045 * max(rough_log2(max(dot(step_x, step_x), dot(step_y, step_y))), 0.0)), 1.0);
}
