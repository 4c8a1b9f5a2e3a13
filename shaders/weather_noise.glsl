// Overland 1.2
// The tiling noise of WeatherNoise: masses of cloud in red, their frayed edges in green, and a slope in blue and alpha.
uniform sampler2D weather_noise;
