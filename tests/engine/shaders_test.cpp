#include "engine/render/gl/shader_folder.h"
#include "engine/render/gl/shader_text.h"
#include "formats/input_file.h"
#include "formats/text/text.h"
#include "tests/support/testing.h"
#include "tests/support/worlds.h"

namespace overland::testing {
namespace {

TEST_CASE("shaders from a folder take effect, a fault names its line, and the last good program stays") {
  use_opengl();
  const TempFolder temp;
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const Camera camera{.pose = {{64, 48, 120}, 0, -89}, .size = {48, 48}};
  Scene scene(*source, {.quality = Quality::kFast, .props = false});
  const auto picture = [&] {
    scene.draw_loaded(camera);
    return scene.read_picture();
  };
  const Image usual = picture();
  const auto save = [&](const char* colour) {
    temp.write("mine.glsl", std::string("// mine\r\nconst vec4 kColour = ") + colour + ";\r\n");
    use_shaders_from(temp.path());
  };
  temp.write("terrain.frag", "out vec4 pixel;\n#include \"mine.glsl\"\nvoid main() { pixel = kColour; }\n");
  save("vec4(1, 0, 1, 1)");
  CHECK(shader_fault().empty());
  CHECK((picture()(24, 24) == rgb(0xFF00FF)));
  save("nonsense");
  CHECK(has(shader_fault(), "mine.glsl:2"));
  CHECK((picture()(24, 24) == rgb(0xFF00FF)));
  use_shaders_from({});
  CHECK((picture() == usual));
}

TEST_CASE("every maker's line numbers lead to the file") {
  const ShaderText text("a", {"ONE"}, {{"a", "x\n#include \"b\"\ny"}, {"b", "p\nq"}});
  CHECK(text.explain("0:5(3): error\n0(6) : error C1\nERROR: 0:3: bad") ==
        "b:2(3): error\na:3 : error C1\nERROR: a:1: bad");
  CHECK_THROWS_WITH(ShaderText("a", {}, {{"a", "#include \"a\""}}), "a:1: the includes run in a circle");
  CHECK_THROWS_WITH(ShaderText("a", {}, {{"a", "#include \"c\""}}), "a:1: there is no \"c\"");
}

TEST_CASE("no shader gives smoothstep its edges in falling order") {
  int checked = 0;
  for (const auto& file : std::filesystem::directory_iterator(OVERLAND_ROOT "/shaders")) {
    const std::string text(as_text(read_file(file)));
    for (size_t at = text.find("smoothstep("); at != std::string::npos; at = text.find("smoothstep(", at + 1)) {
      const auto arguments = split(std::string_view(text).substr(text.find('(', at) + 1), ',');
      const std::optional<double> low = parse_number(arguments.at(0));
      const std::optional<double> high = parse_number(arguments.at(1));
      if (!low || !high) continue;
      CHECK_MESSAGE(*low < *high, file.path().filename().string());
      ++checked;
    }
  }
  CHECK(checked > 5);
}

TEST_CASE("a file is included once, unless a condition may have left it out") {
  const auto copies = [](const char* main) {
    const std::string text = ShaderText("a", {}, {{"a", main}, {"b", "@"}}).text();
    return std::count(text.begin(), text.end(), '@');
  };
  CHECK(copies("#include \"b\"\n#include \"b\"") == 1);
  CHECK(copies("#include \"b\"\n#ifdef X\n#include \"b\"\n#endif") == 1);
  CHECK(copies("#ifdef X\n#include \"b\"\n#else\n#include \"b\"\n#endif") == 2);
}

TEST_CASE("each shader names this release, and a copy from another is refused") {
  use_opengl();
  const std::string mark = "// Overland " OVERLAND_RELEASE "\n";
  const TempFolder temp;
  for (const auto& file : std::filesystem::directory_iterator(OVERLAND_ROOT "/shaders")) {
    const std::string text = decode_text_file(as_text(read_file(file)));
    CHECK_MESSAGE(text.starts_with(mark), file.path().filename().string());
    temp.write(file.path().filename(), text);
  }
  CHECK(use_shaders_from(temp.path()).warning.empty());
  const auto refusal = [&] { return error_of([&] { use_shaders_from(temp.path()); }); };

  temp.write("waves.glsl", "// Overland 7.3\r\n");
  CHECK(has(refusal(), "waves.glsl is from Overland 7.3, and this is " OVERLAND_RELEASE));
  temp.write("waves.glsl", "// My own\n");
  CHECK(has(use_shaders_from(temp.path()).warning, "names none in waves.glsl"));
  temp.write("frame.glsl", "// Mirrors FrameUniforms.\n");
  CHECK(has(refusal(), "frame.glsl is from Overland 1.1 or earlier"));
  use_shaders_from({});
}

TEST_CASE("a shader that reads a texture which it is not given is a fault") {
  use_opengl();
  const TempFolder temp;
  temp.write("line.frag",
             "uniform sampler2D other;\nout vec4 pixel;\nvoid main() { pixel = texture(other, vec2(0)); }");
  use_shaders_from(temp.path());
  const std::unique_ptr<Source> source = open(sample("MillVale.lev"));
  const Scene scene(*source);
  CHECK(has(shader_fault(), "reads \"other\", but is given no such texture"));
  use_shaders_from({});
}

}  // namespace
}  // namespace overland::testing
