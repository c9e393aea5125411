// Put before every shader. Eye space has the eye at the origin, x right, y up and the scene at negative z.
// Pixels run down from the top left, so that the frame reads back top row first.

uniform vec4 lens;   // The panel's centre in pixels, the focal length in pixels, the near distance.
uniform vec3 frame;  // Width, height, and the pixels in one point.
uniform vec2 share;  // See shared_out.

// Pixel x and y, depth from 0 to 1, and the distance along the line of sight.
vec4 project(vec3 p) {
    float w = -p.z;
    return vec4(lens.xy + vec2(p.x, -p.y) * lens.z / w, 1.0 - lens.w / w, w);
}

vec4 to_clip(vec4 seen) {
    return vec4(2.0 * seen.xy / frame.xy - 1.0, 2.0 * seen.z - 1.0, 1.0) * seen.w;
}

// The same as to_clip(project(p)), but right for points behind the eye too.
vec4 clip_position(vec3 p) {
    float w = -p.z;
    return vec4(2.0 * (lens.xy * w + vec2(p.x, -p.y) * lens.z) / frame.xy - w, w - 2.0 * lens.w, w);
}

// The change of depth from coming one pixel's length nearer.
float depth_per_pixel(vec4 seen) {
    return lens.w / (seen.w * lens.z);
}

vec4 lifted(vec4 seen, float pixels) {
    return vec4(seen.xy, seen.z - pixels * depth_per_pixel(seen), seen.w);
}

vec2 across(vec2 v) {
    return vec2(-v.y, v.x);
}

// How much of a pixel a shape covers, from the signed distance to its edge.
float covered(float outside) {
    return clamp(0.5 - outside, 0.0, 1.0);
}

float highlight(vec3 normal) {
    float shine = max(dot(normal, normalize(LIGHT + vec3(0.0, 0.0, 1.0))), 0.0);
    shine *= shine; shine *= shine; shine *= shine; shine *= shine;
    return shine * shine;
}

vec3 lit(vec3 color, vec3 normal) {
    return color * (AMBIENT + (1.0 - AMBIENT) * max(dot(normal, LIGHT), 0.0)) + 0.10 * highlight(normal);
}

// Premultiplied colour. A layer drawn twice, with shares (1 - s, 0) and then (s, 1 - s), adds up to `alpha`.
vec4 shared_out(vec3 color, float alpha) {
    return vec4(color, 1.0) * (alpha * share.x / max(1.0 - alpha * share.y, 1e-6));
}
