// Overland 1.2
// Only the samples that pass are counted.

out vec4 pixel;

void main() { pixel = vec4(1.0); }
