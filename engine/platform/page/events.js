// What the page tells the program. glfw_web.cpp has the same list.

/** @typedef {(kind: number, ...numbers: number[]) => void} Post */

export const Kind = {
  key: 0,         // GLFW's key, action and modifiers; the ASCII character on the key, or 0
  char: 1,        // a code point
  button: 2,      // GLFW's button and action
  move: 3,        // x and y in CSS pixels; whether by a finger
  wheel: 4,       // notches to the left and up
  focus: 5,       // whether it has it
  size: 6,        // width and height in CSS pixels; pixels to one of those; frames a second
  drop: 7,        // the program then asks for the paths
  padAxis: 8,     // GLFW's axis, and its value
  padButtons: 9,  // a bit for each of GLFW's
};

export const Action = {
  release: 0,
  press: 1,
  repeat: 2
};
export const Button = {
  left: 0,
  right: 1,
  middle: 2
};
