// Overland 1.2
// A rectangle of the picture at one depth, for an occlusion query.
uniform vec4 area;  // left, bottom, right and top, from -1 to 1
uniform float depth;

void main() { gl_Position = vec4(mix(area.xy, area.zw, vec2(gl_VertexID & 1, gl_VertexID >> 1)), depth, 1.0); }
