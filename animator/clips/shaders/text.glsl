uniform vec4 box;  // Left, top, width and height in pixels.
uniform vec4 color;
uniform vec3 background;
uniform sampler2D lettering;  // Red is the letters, green their halo.

#ifdef VERTEX
out vec2 within;

void main() {
    within = vec2(gl_VertexID / 2, gl_VertexID % 2);
    gl_Position = to_clip(vec4(box.xy + within * box.zw, 0.5, 1.0));
}
#endif

#ifdef FRAGMENT
in vec2 within;
out vec4 pixel;

void main() {
    vec2 ink = texture(lettering, within).rg;
    pixel = color.a * (vec4(color.rgb, 1.0) * ink.r + vec4(background, 1.0) * ink.g * (1.0 - ink.r));
}
#endif
