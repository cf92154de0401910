import { createCanvas } from "./displays.js";

const SOFTWARE_RENDERER = /swiftshader|llvmpipe|softpipe|software|basic render/i;

// One triangle that covers the viewport, with the picture's first row at the top.
const VERTEX_SHADER = `#version 300 es
out vec2 place;
void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0);
}`;

const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D view;
in vec2 place;
out vec4 colour;
void main() { colour = vec4(texture(view, place).rgb, 1.0); }`;

/**
 * Composes with WebGL, or gives null where that is missing or (unless allowed) emulated in software.
 * @param {import("./displays.js").Display} display
 * @param {number} width of one view
 * @param {number} height
 * @param {boolean} allowSoftware
 * @returns {import("./displays.js").Composer | null}
 */
export function webglComposer(display, width, height, allowSoftware) {
  const canvas = createCanvas(width * display.columns, height);
  const gl = canvas.getContext("webgl2", {
    antialias: false,
    depth: false,
    failIfMajorPerformanceCaveat: !allowSoftware,
  });
  if (!gl) return null;
  const close = () => gl.getExtension("WEBGL_lose_context")?.loseContext();
  if ((!allowSoftware && isSoftware(gl)) || gl.drawingBufferWidth !== canvas.width || !useProgram(gl)) {
    close();
    return null;
  }
  gl.disable(gl.DITHER);
  const textures = { left: createTexture(gl), right: createTexture(gl) };

  return {
    name: "webgl",
    canvas,
    draw(pair) {
      if (gl.isContextLost()) throw new Error("The graphics card stopped drawing.");
      for (const { eye, column, channels } of display.layers) {
        gl.bindTexture(gl.TEXTURE_2D, textures[eye]);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, pair[eye]);
        gl.viewport(column * width, 0, width, height);
        gl.colorMask(...channels, true);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      }
    },
    close,
  };
}

/** @param {WebGL2RenderingContext} gl */
function isSoftware(gl) {
  const info = gl.getExtension("WEBGL_debug_renderer_info");
  return SOFTWARE_RENDERER.test(gl.getParameter(info ? info.UNMASKED_RENDERER_WEBGL : gl.RENDERER));
}

/** @param {WebGL2RenderingContext} gl */
function useProgram(gl) {
  const program = gl.createProgram();
  /** @type {[number, string][]} */
  const stages = [
    [gl.VERTEX_SHADER, VERTEX_SHADER],
    [gl.FRAGMENT_SHADER, FRAGMENT_SHADER],
  ];
  for (const [stage, source] of stages) {
    const shader = gl.createShader(stage);
    if (!shader) return false;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return false;
  gl.useProgram(program);
  return true;
}

/** @param {WebGL2RenderingContext} gl */
function createTexture(gl) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  return texture;
}
