// Smooths a sheet's border and silhouette with a strip just outside it that fades over one pixel.

uniform mat4 model;
uniform vec4 color;

#ifdef VERTEX
in vec3 start, end, inside_a, inside_b;  // The edge, and a point in the face on each side of it.
out Edge { vec4 a, b; vec2 outward; float alpha; } edge;

vec4 seen(vec3 p) {
    return project((model * vec4(p, 1.0)).xyz);
}

void main() {
    edge.a = seen(start);
    edge.b = seen(end);
    vec2 side = across(edge.b.xy - edge.a.xy);
    side /= max(length(side), 1e-6);
    float a = dot(seen(inside_a).xy - edge.a.xy, side), b = dot(seen(inside_b).xy - edge.a.xy, side);
    float layered = inside_a == inside_b ? color.a : color.a * (2.0 - color.a);
    edge.outward = -sign(a) * side;
    edge.alpha = a * b > 0.0 && min(abs(a), abs(b)) > 1e-3 ? layered : 0.0;
}
#endif

#ifdef GEOMETRY
layout(points) in;
layout(triangle_strip, max_vertices = 4) out;
in Edge { vec4 a, b; vec2 outward; float alpha; } edge[];
noperspective out float alpha;

void main() {
    if (edge[0].alpha == 0.0 || min(edge[0].a.w, edge[0].b.w) < lens.w) return;
    for (int i = 0; i < 4; i++) {
        vec4 corner = i < 2 ? edge[0].a : edge[0].b;
        corner.xy += float(i % 2) * edge[0].outward;
        alpha = float(1 - i % 2) * edge[0].alpha;
        gl_Position = to_clip(corner);
        EmitVertex();
    }
}
#endif

#ifdef FRAGMENT
noperspective in float alpha;
out vec4 pixel;

void main() {
    pixel = shared_out(color.rgb, clamp(alpha, 0.0, 1.0));
}
#endif
