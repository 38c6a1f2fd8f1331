import { HEADER_TEXELS, TEXTURE_WIDTH } from './net-texture.ts';

/** Floats lose a normal within about this of a pole, in parameters, and a curvature within the second. */
const BESIDE_POLE = '0.001';
const CURVED_BESIDE_POLE = '0.008';

/** For a fragment shader: the surface's own point, normal and curvature where the pixel's ray meets it. */
export const SURFACE_GLSL = `
uniform highp sampler2D nets;
vec4 texel(int at) { return texelFetch(nets, ivec2(at % ${TEXTURE_WIDTH}, at / ${TEXTURE_WIDTH}), 0); }

struct Jet { vec3 p; vec3 u; vec3 v; vec3 uu; vec3 uv; vec3 vv; };
struct Surface { vec3 place; vec3 normal; float gaussian; float mean; float spread; };

// A basis function and its two derivatives, from three neighbours of two degrees less.
mat3 basisMix(float n, float t, float way) {
  float s = 1.0 - t;
  float bend = n * (n - 1.0);
  return mat3(s * s, -way * n * s, bend, 2.0 * s * t, way * n * (s - t), -2.0 * bend, t * t, way * n * t, bend);
}

// Each direction is summed from its nearer end, where no power underflows.
Jet jetAt(int first, ivec2 degree, vec2 at) {
  vec2 way = 1.0 - 2.0 * step(0.5, at);
  vec2 t = min(at, 1.0 - at);
  vec2 n = vec2(degree);
  vec2 odds = t / (1.0 - t);
  vec2 start = pow(1.0 - t, n - 2.0);
  mat3 mixU = basisMix(n.x, t.x, way.x);
  mat3 mixV = basisMix(n.y, t.y, way.y);
  vec4 h = vec4(0.0); vec4 hu = h; vec4 hv = h; vec4 huu = h; vec4 huv = h; vec4 hvv = h;
  vec3 lowU = vec3(start.x, 0.0, 0.0);
  for (int i = 0; i <= degree.x; i++) {
    int line = first + (way.x > 0.0 ? i : degree.x - i) * (degree.y + 1);
    vec4 c = vec4(0.0); vec4 cv = c; vec4 cvv = c;
    vec3 lowV = vec3(start.y, 0.0, 0.0);
    for (int j = 0; j <= degree.y; j++) {
      vec4 point = texel(line + (way.y > 0.0 ? j : degree.y - j));
      vec3 b = mixV * lowV;
      c += b.x * point; cv += b.y * point; cvv += b.z * point;
      lowV = vec3(lowV.x * odds.y * (n.y - 2.0 - float(j)) / float(j + 1), lowV.xy);
    }
    vec3 a = mixU * lowU;
    h += a.x * c; hu += a.y * c; huu += a.z * c; hv += a.x * cv; huv += a.y * cv; hvv += a.x * cvv;
    lowU = vec3(lowU.x * odds.x * (n.x - 2.0 - float(i)) / float(i + 1), lowU.xy);
  }
  vec3 p = h.xyz / h.w;
  vec3 su = (hu.xyz - hu.w * p) / h.w;
  vec3 sv = (hv.xyz - hv.w * p) / h.w;
  return Jet(p, su, sv,
    (huu.xyz - huu.w * p - 2.0 * hu.w * su) / h.w,
    (huv.xyz - huv.w * p - hu.w * sv - hv.w * su) / h.w,
    (hvv.xyz - hvv.w * p - 2.0 * hv.w * sv) / h.w);
}

// The step in the parameters that takes a jet's quadratic onto a ray. Near the outline a ray may miss, so it fades.
vec2 stepToRay(Jet jet, vec3 through, vec3 ray) {
  vec3 normal = cross(jet.u, jet.v);
  float facing = dot(normal, ray);
  float inverse = facing / max(facing * facing, 0.01 * dot(normal, normal) + 1e-30);
  vec2 d = vec2(0.0);
  for (int round = 0; round < 3; round++) {
    vec3 bent = 0.5 * d.x * d.x * jet.uu + d.x * d.y * jet.uv + 0.5 * d.y * d.y * jet.vv;
    vec3 off = cross(through - jet.p - bent, ray);
    d = clamp(vec2(-dot(off, jet.v), dot(off, jet.u)) * inverse, -0.15, 0.15);
  }
  return d;
}

Surface surfaceAt(float row, vec2 parameters, vec3 meshPlace, vec3 meshNormal, bool curved) {
  vec4 entry = texel(int(row + 0.5));
  int start = int(entry.x);
  ivec2 degree = ivec2(entry.yz);
  vec4 origin = texel(start);
  vec4 first = texel(start + 1);
  vec3 third = texel(start + 2).xyz;
  mat3 axes = mat3(first.xyz, cross(third, first.xyz), third);

  // The mesh's edge is a chord, so a pixel may show what lies a little outside the patch.
  vec4 isPole = vec4((ivec4(int(first.w)) >> ivec4(0, 2, 1, 3)) & 1);
  vec4 margin = mix(-0.1 / entry.yzyz, vec4(curved ? ${CURVED_BESIDE_POLE} : ${BESIDE_POLE}), isPole);
  vec2 at = clamp(parameters, margin.xy, 1.0 - margin.zw);
  Jet jet = jetAt(start + ${HEADER_TEXELS}, degree, at);
  at += stepToRay(jet, (meshPlace - origin.xyz) * axes / origin.w, towardEye(meshPlace) * axes);
  jet = jetAt(start + ${HEADER_TEXELS}, degree, clamp(at, margin.xy, 1.0 - margin.zw));

  vec3 product = cross(jet.u, jet.v);
  float area = length(product);
  if (!(area > 1e-15)) return Surface(meshPlace, normalize(meshNormal), 0.0, 0.0, 0.0);
  vec3 n = product / area;
  // The second fundamental form in an orthonormal frame, as in surfaceCurvature.
  float speed = length(jet.u);
  vec3 f = vec3(1.0 / speed, -dot(jet.u, jet.v) / (speed * area), speed / area);
  vec3 second = vec3(dot(jet.uu, n), dot(jet.uv, n), dot(jet.vv, n)) / origin.w;
  float k11 = f.x * f.x * second.x;
  float k12 = f.x * dot(f.yz, second.xy);
  float k22 = dot(vec3(f.y * f.y, 2.0 * f.y * f.z, f.z * f.z), second);
  return Surface(origin.xyz + origin.w * (axes * jet.p), axes * n,
    k11 * k22 - k12 * k12, 0.5 * (k11 + k22), length(vec2(0.5 * (k11 - k22), k12)));
}
`;
