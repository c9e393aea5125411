uniform mat4 model;
uniform vec4 color;

#ifdef VERTEX
in vec3 position;

void main() {
    gl_Position = clip_position((model * vec4(position, 1.0)).xyz);
}
#endif

#ifdef FRAGMENT
out vec4 pixel;

void main() {
    pixel = shared_out(color.rgb, color.a);
}
#endif
