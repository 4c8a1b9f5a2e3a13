// Overland 1.2
// Anti-aliasing for a picture with one sample to a pixel: it blurs along edges, never across them. The idea is that of
// FXAA's console version (Lottes, 2011).
uniform sampler2D picture;

in vec2 uv;

out vec4 pixel;

float luma(vec3 colour) { return dot(colour, vec3(0.3, 0.59, 0.11)); }
vec3 beside(vec2 texels) { return textureLod(picture, uv + texels / vec2(textureSize(picture, 0)), 0.0).rgb; }

void main() {
  const float kLeastContrast = 0.06;  // by eye: textures stay sharp below it
  const float kLongestReach = 2.0;    // texels
  vec3 centre = texelFetch(picture, ivec2(gl_FragCoord.xy), 0).rgb;
  // Each of these reads is the mean of four texels.
  vec4 corners = vec4(luma(beside(vec2(-0.5, -0.5))), luma(beside(vec2(0.5, -0.5))), luma(beside(vec2(-0.5, 0.5))), luma(beside(vec2(0.5, 0.5))));
  vec2 gradient = vec2(dot(corners, vec4(-1, 1, -1, 1)), dot(corners, vec4(-1, -1, 1, 1)));
  float share = smoothstep(kLeastContrast, 2.0 * kLeastContrast, length(gradient));
  pixel = vec4(centre, 1.0);
  if (share == 0.0) return;
  // An edge that runs nearly along a row or a column has long steps, and needs a longer reach.
  vec2 along = normalize(vec2(-gradient.y, gradient.x));
  along *= clamp(0.3 / (min(abs(along.x), abs(along.y)) + 1e-3), 0.6, kLongestReach);
  pixel.rgb = mix(centre, 0.5 * (beside(along) + beside(-along)), 0.67 * share);
}
