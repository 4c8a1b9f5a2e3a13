// Overland 1.2
// A plain colour, for lines and stars.

in vec4 colour;

out vec4 pixel;

void main() { pixel = colour; }
