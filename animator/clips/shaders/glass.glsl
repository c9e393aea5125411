// The front wall of an ellipsoid, traced exactly on a polygon laid over its silhouette.

uniform mat4 model;  // Unit sphere to eye space.
uniform vec3 eye;    // In the unit sphere's axes.
uniform vec4 color;

#ifdef VERTEX
out vec2 disc;  // The silhouette is the unit circle.
out float sight;

void main() {
    float far = length(eye), angle = 6.2831853 * float(gl_VertexID) / float(GLASS_CORNERS);
    vec3 z = eye / far;
    vec3 x = normalize(cross(z, abs(z.x) < 0.7 ? vec3(1.0, 0.0, 0.0) : vec3(0.0, 1.0, 0.0)));
    disc = 1.05 * vec2(cos(angle), sin(angle));
    vec3 p = z / far + sqrt(1.0 - 1.0 / (far * far)) * (disc.x * x + disc.y * cross(z, x));
    gl_Position = clip_position((model * vec4(p, 1.0)).xyz);
    sight = gl_Position.w;
}
#endif

#ifdef FRAGMENT
in vec2 disc;
in float sight;
out vec4 pixel;

void main() {
    float squared = dot(disc, disc), inside = 1.0 - squared;
    float facing = sqrt(max(inside, 0.0)), grazing = 1.0 - facing;
    // The ray meets the sphere at 1 / (1 + facing / |eye|) of its way to the silhouette's plane.
    gl_FragDepth = 1.0 - lens.w * (1.0 + facing / length(eye)) / sight;
    float rim = covered(-inside * inversesqrt(max(
        dot(vec2(dFdx(inside), dFdy(inside)), vec2(dFdx(inside), dFdy(inside))), 1e-20)));
    pixel = shared_out(color.rgb, color.a * rim * mix(GLASS_FACE, GLASS_EDGE, grazing * grazing));
}
#endif
