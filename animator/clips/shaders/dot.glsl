uniform vec3 center;  // Eye space.
uniform vec4 color;
uniform vec2 radii;  // Outer and inner, in pixels.

#ifdef VERTEX
noperspective out vec2 offset;

void main() {
    offset = (2.0 * vec2(gl_VertexID / 2, gl_VertexID % 2) - 1.0) * (radii.x + 1.0);
    // Far enough forward to clear a steep surface, or the head of an arrow that ends here.
    vec4 corner = lifted(project(center), 6.0 * radii.x);
    gl_Position = to_clip(corner + vec4(offset, 0.0, 0.0));
}
#endif

#ifdef FRAGMENT
noperspective in vec2 offset;
out vec4 pixel;

void main() {
    float away = length(offset);
    pixel = shared_out(color.rgb, color.a * (covered(away - radii.x) - covered(away - radii.y)));
}
#endif
