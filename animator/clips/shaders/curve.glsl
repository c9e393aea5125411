// A ribbon of even width. Segments meet in mitres, so that no pixel is painted twice; ends are round.

uniform mat4 model;
uniform vec4 color;
uniform float width;  // Pixels.

// The number of ellipsoids is compiled in: in software, a loop of unknown length doubles a curve's cost.
#if GLASSES > 0
uniform mat4 to_glass[GLASSES];  // Eye space to each one's unit sphere.
uniform float passes[GLASSES];
#endif

#ifdef VERTEX
in vec4 point;  // w is the strength; a negative one marks a neighbour that only steers the mitre.
out Point { vec4 seen; vec3 place; float strength; } points;

void main() {
    points.place = (model * vec4(point.xyz, 1.0)).xyz;
    points.seen = project(points.place);
    points.strength = point.w;
}
#endif

#ifdef GEOMETRY
layout(lines_adjacency) in;
layout(triangle_strip, max_vertices = 4) out;
in Point { vec4 seen; vec3 place; float strength; } points[];
out vec4 spot;        // Eye space, and the strength.
flat out vec4 line;   // Start and direction, in pixels.
flat out vec2 caps;   // Where along the line the round ends begin.

const float SHARPEST_MITRE = -0.2;  // The cosine of the turn.

vec2 heading(vec4 from, vec4 to) {
    vec2 step = to.xy - from.xy;
    return step / max(length(step), 1e-9);
}

// False where the ribbon must end instead: the pen lifts, or the curve doubles back.
bool mitre(vec2 before, vec2 after, out vec2 corner) {
    float turn = dot(before, after);
    corner = across(before + after) / max(1.0 + turn, 0.1);
    return turn > SHARPEST_MITRE && min(dot(before, before), dot(after, after)) > 0.5;
}

void corner(vec4 seen, vec4 at, vec2 shift, vec4 whole_line, vec2 ends) {
    seen = lifted(seen, width + 2.0 * frame.z);
    seen.xy += shift * (0.5 * max(width, 1.0) + 0.5);
    spot = at;
    line = whole_line;
    caps = ends;
    gl_Position = to_clip(seen);
    EmitVertex();
}

void main() {
    vec4 a = points[1].seen, b = points[2].seen;
    if (min(points[1].strength, points[2].strength) < 0.0 || min(a.w, b.w) < lens.w) return;
    vec2 along = heading(a, b), side_a, side_b, back = vec2(0.0), on = vec2(0.0), ends = vec2(-1e6, 1e6);
    if (!mitre(heading(points[0].seen, a), along, side_a)) {
        side_a = across(along);
        back = -along;
        ends.x = 0.0;
    }
    if (!mitre(along, heading(b, points[3].seen), side_b)) {
        side_b = across(along);
        on = along;
        ends.y = distance(a.xy, b.xy);
    }
    vec4 at_a = vec4(points[1].place, points[1].strength), at_b = vec4(points[2].place, points[2].strength);
    corner(a, at_a, back - side_a, vec4(a.xy, along), ends);
    corner(a, at_a, back + side_a, vec4(a.xy, along), ends);
    corner(b, at_b, on - side_b, vec4(a.xy, along), ends);
    corner(b, at_b, on + side_b, vec4(a.xy, along), ends);
}
#endif

#ifdef FRAGMENT
in vec4 spot;
flat in vec4 line;
flat in vec2 caps;
out vec4 pixel;

// What is left after the walls of one glass. A curve drawn on the surface is made of chords that sag
// inside it, so a thin shell counts as the surface, and every change is gradual: nothing can flicker.
float veil(mat4 to_sphere, float wall) {
    vec3 p = (to_sphere * vec4(spot.xyz, 1.0)).xyz;
    float squared = dot(p, p), ahead = dot(p, normalize(to_sphere[3].xyz - p));
    float inside = 1.0 - smoothstep(0.96, 0.985, squared), outside = smoothstep(1.008, 1.03, squared);
    float behind = smoothstep(0.0, 0.06, -ahead);
    float crossed = 1.0 - smoothstep(0.99, 1.01, squared - ahead * ahead);
    float first = max(inside, behind * mix(1.0, crossed, outside));
    return mix(1.0, wall, first) * mix(1.0, wall, behind * crossed * outside);
}

void main() {
    vec2 p = gl_FragCoord.xy - line.xy;
    float along = dot(p, line.zw);
    float away = length(vec2(along - clamp(along, caps.x, caps.y), dot(p, across(line.zw))));
    float alpha = color.a * clamp(spot.w, 0.0, 1.0) * min(width, 1.0) * covered(away - 0.5 * max(width, 1.0));
#if GLASSES > 0
    for (int i = 0; i < GLASSES; i++) alpha *= veil(to_glass[i], passes[i]);
#endif
    pixel = shared_out(color.rgb, alpha);
}
#endif
