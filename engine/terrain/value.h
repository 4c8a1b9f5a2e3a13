#pragma once

#include <array>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace overland {

struct Field;
/// Named values, in the order that people should read them.
using Record = std::vector<Field>;

/// A tree of plain data, shaped like JSON. Sources describe themselves and their cells with it.
class Value {
 public:
  using List = std::vector<Value>;
  using Data = std::variant<std::monostate, bool, int64_t, double, std::string, List, Record>;

  Value();  ///< null
  Value(bool flag);
  template <std::integral T>
  Value(T number) : Value(Whole{static_cast<int64_t>(number)}) {}
  Value(double number);
  Value(const char* text);
  Value(std::string_view text);
  Value(std::string text);
  Value(List list);
  Value(Record record);
  template <typename T>
  Value(const std::optional<T>& maybe) : Value(maybe ? Value(*maybe) : Value()) {}

  // Defined where `Field` is complete.
  Value(const Value& other);
  Value(Value&& other) noexcept;
  Value& operator=(const Value& other);
  Value& operator=(Value&& other) noexcept;
  ~Value();

  template <typename Range>
  static Value list_of(const Range& items) {
    return List(std::begin(items), std::end(items));
  }

  [[nodiscard]] const Data& data() const { return data_; }
  template <typename T>
  [[nodiscard]] const T* get_if() const {
    return std::get_if<T>(&data_);
  }
  /// The field of that name; null if there is none or this is no record.
  const Value& operator[](std::string_view name) const;
  /// One line for people, such as `[1, 2.5, none]`.
  [[nodiscard]] std::string to_text() const;

 private:
  enum class Whole : int64_t {};
  explicit Value(Whole number);

  Data data_;
};

/// Where a value is stored, and what the bytes hold before decoding.
struct Origin {
  std::string file;
  uint64_t offset = 0;
  std::string raw{};
};

struct Field {
  std::string name;
  Value value;
  std::optional<Origin> origin{};
  std::optional<int> picture{};                  ///< the ground picture that the value stands for
  std::optional<std::array<float, 3>> colour{};  ///< from 0 to 255: the mean that this picture is tinted to
};

}  // namespace overland
