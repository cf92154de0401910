import { createCanvas } from "./canvases.js";

const SOFTWARE_RENDERER = /swiftshader|llvmpipe|softpipe|software|basic render/i;

// One triangle that covers the viewport, with the picture's first row at the top.
const VERTEX_SHADER = `#version 300 es
out vec2 place;
void main() {
  place = vec2(gl_VertexID & 1, gl_VertexID >> 1) * 2.0;
  gl_Position = vec4(place.x * 2.0 - 1.0, 1.0 - place.y * 2.0, 0.0, 1.0);
}`;

// A row's weights are the first or the second of each array, by whether gl_FragCoord counts it as even or odd.
const FRAGMENT_SHADER = `#version 300 es
precision highp float;
uniform sampler2D left, right;
uniform mat3 fromLeft[2], fromRight[2];
in vec2 place;
out vec4 colour;
void main() {
  int row = int(gl_FragCoord.y) & 1;
  colour = vec4(texture(left, place).rgb * fromLeft[row] + texture(right, place).rgb * fromRight[row], 1.0);
}`;

const EYES = /** @type {const} */ (["left", "right"]);
const ALL = [1, 0, 0, 0, 1, 0, 0, 0, 1];
const NOTHING = ALL.map(() => 0);

/**
 * Composes with WebGL, or gives null where that is missing or (unless allowed) emulated in software.
 * @param {import("./layout.js").Layout} layout
 * @param {boolean} allowSoftware
 * @returns {import("./layout.js").Composer | null}
 */
export function webglComposer(layout, allowSoftware) {
  const canvas = createCanvas(layout);
  const gl = canvas.getContext("webgl2", {
    antialias: false,
    depth: false,
    failIfMajorPerformanceCaveat: !allowSoftware,
  });
  if (!gl) return null;
  const close = () => gl.getExtension("WEBGL_lose_context")?.loseContext();
  const whole = gl.drawingBufferWidth === canvas.width && gl.drawingBufferHeight === canvas.height;
  const program = whole && (allowSoftware || !isSoftware(gl)) && useProgram(gl);
  if (!program) {
    close();
    return null;
  }
  gl.disable(gl.DITHER);
  EYES.forEach((eye, unit) => {
    gl.activeTexture(gl.TEXTURE0 + unit);
    // Only interleaving scales the views here; every other layout copies them pixel for pixel.
    bindNewTexture(gl, layout.panes[0].content === "rows" ? gl.LINEAR : gl.NEAREST);
    gl.uniform1i(gl.getUniformLocation(program, eye), unit);
  });
  const [fromLeft, fromRight] = ["fromLeft", "fromRight"].map((name) => gl.getUniformLocation(program, name));

  return {
    name: "webgl",
    canvas,
    draw(pair) {
      if (gl.isContextLost()) throw new Error("The graphics card stopped drawing.");
      EYES.forEach((eye, unit) => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, pair[eye]);
      });
      for (const { x, y, width, height, content } of layout.panes) {
        gl.viewport(x, layout.height - y - height, width, height);
        gl.uniformMatrix3fv(fromLeft, false, weights(layout, content, "left"));
        gl.uniformMatrix3fv(fromRight, false, weights(layout, content, "right"));
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      }
    },
    close,
  };
}

/**
 * One eye's share of the even rows and then of the odd rows, which WebGL counts from the bottom.
 * @param {import("./layout.js").Layout} layout
 * @param {import("./layout.js").Content} content
 * @param {import("./clip.js").Eye} eye
 */
function weights({ height, firstLeftRow }, content, eye) {
  return [0, 1].flatMap((row) => {
    if (Array.isArray(content)) return content.flatMap((mix) => (eye === "left" ? mix.slice(0, 3) : mix.slice(3)));
    const owner = content === "rows" ? EYES[(height - 1 - row + firstLeftRow) & 1] : content;
    return owner === eye ? ALL : NOTHING;
  });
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
    if (!shader) return null;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  if (!gl.getProgramParameter(program, gl.LINK_STATUS)) return null;
  gl.useProgram(program);
  return program;
}

/**
 * @param {WebGL2RenderingContext} gl
 * @param {number} filter
 */
function bindNewTexture(gl, filter) {
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, filter);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
}
