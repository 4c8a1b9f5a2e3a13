// Overland 1.2
// How a chunk's baked colour is shared out among the layers of generated ground.
const vec3 kLayerColours[9] = vec3[](LAYER_COLOURS);
const float kWaterVariety = 3.0;

// Inland water always has some flow. `shore` is a texel of `Surface::shores`.
float sea_share(vec4 shore) { return 1.0 - smoothstep(0.06, 0.14, length(2.0 * shore.gb - 1.0)); }
vec3 usual_water(vec4 shore) { return mix(vec3(0.13, 0.19, 0.16), vec3(0.17, 0.36, 0.39), sea_share(shore)); }

// How readily a layer takes on the colour that the baked map has beyond the layers' usual ones. So dry grass does not
// tint the road beside it. By eye.
float variety(float layer) { return layer < CROPLAND + 0.5 ? 1.0 : layer < SNOWFIELD - 0.5 ? 0.3 : 0.05; }

// That colour, for a variety of 1. `low` and `high` are the two weight maps.
vec3 excess_of(vec4 baked, vec4 low, vec4 high, vec4 shore) {
  vec4 usual = (1.0 - dot(low + high, vec4(1.0))) * vec4(kLayerColours[8], variety(8.0));
  for (int i = 0; i < 4; ++i) usual += low[i] * vec4(kLayerColours[i], variety(float(i))) + high[i] * vec4(kLayerColours[i + 4], variety(float(i + 4)));
  usual = mix(vec4(usual_water(shore), kWaterVariety), usual, baked.a);
  return (baked.rgb - usual.rgb) / max(usual.a, 0.05);
}
