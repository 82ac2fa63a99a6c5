// The recorded data, and what it says at any instant.

const INK = '#1b2433', SOFT = '#566174', BLUE = '#0072b2', ALARM = '#c44e00';
const FONT = `11px ${getComputedStyle(document.body).fontFamily}`;
const byId = id => document.getElementById(id);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

async function unpack(base64) {
  const bytes = Uint8Array.from(atob(base64), letter => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).json();
}

function element(tag, parent, text = '') {
  const made = parent.appendChild(document.createElement(tag));
  made.textContent = text;
  return made;
}

/** Matches a canvas to its size on the screen, clears it, and returns a context in CSS pixels. */
function prepare(canvas, width = canvas.clientWidth, height = canvas.clientHeight) {
  const ratio = devicePixelRatio, g = canvas.getContext('2d');
  const wide = Math.max(1, Math.round(width * ratio)), high = Math.max(1, Math.round(height * ratio));
  if (canvas.width !== wide || canvas.height !== high) Object.assign(canvas, {width: wide, height: high});
  g.setTransform(ratio, 0, 0, ratio, 0, 0);
  g.clearRect(0, 0, width, height);
  Object.assign(g, {font: FONT, lineJoin: 'round', textBaseline: 'middle'});
  return g;
}

/** Round values from low to high, at least `apart` apart. */
function ticks(low, high, apart) {
  const power = 10 ** Math.floor(Math.log10(apart));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(size => size >= apart);
  const all = [];
  for (let k = Math.ceil(low / step - 1e-9); k <= high / step + 1e-9 && all.length < 200; k++) {
    all.push(Number((k * step).toPrecision(14)) + 0);
  }
  return all;
}

/** The index of the last item at or before a time, or 0. */
function search(items, time, timeOf = item => item) {
  let low = 0, high = items.length;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (timeOf(items[middle]) <= time) low = middle; else high = middle;
  }
  return low;
}

const turnTo = (from, to, part) => from + part * Math.atan2(Math.sin(to - from), Math.cos(to - from));

/** The robot at a time, on the cubic through two frames. Across a gap it is not known. */
function robotAt(data, time) {
  const frame = search(data.t, time), next = Math.min(frame + 1, data.t.length - 1);
  const h = data.t[next] - data.t[frame];
  const s = h > 0 && !data.gap[frame] ? clamp((time - data.t[frame]) / h, 0, 1) : 0;
  const place = (p, v) =>
    p[frame] + (p[next] - p[frame]) * s * s * (3 - 2 * s) + h * s * (1 - s) * (v[frame] * (1 - s) - v[next] * s);
  const between = values => values[frame] + (values[next] - values[frame]) * s;
  return {
    frame,
    known: !data.gap[frame] || time <= data.t[frame],
    x: place(data.x, data.vx), y: place(data.y, data.vy),
    vx: between(data.vx), vy: between(data.vy),
    heading: data.heading && turnTo(data.heading[frame], data.heading[next], s),
    valueOf: values => values[frame] === null || values[next] === null ? values[frame] : between(values),
  };
}

/** An obstacle's outline and centre at a time; null while it is not there. */
function obstacleAt(obstacle, time) {
  const {poses, life, pivot = obstacle.center} = obstacle;
  if (life && (time < life[0] || time > life[1])) return null;
  if (!poses && !obstacle.rate) return obstacle;
  let dx = 0, dy = 0, angle = obstacle.rate * time;
  if (poses) {
    const period = poses.at(-1)[0];
    const t = obstacle.loop ? time - Math.floor(time / period) * period : time;
    const k = Math.min(search(poses, t, pose => pose[0]), poses.length - 2);
    const a = poses[k], b = poses[k + 1], part = b[0] > a[0] ? clamp((t - a[0]) / (b[0] - a[0]), 0, 1) : 0;
    dx = a[1] + (b[1] - a[1]) * part;
    dy = a[2] + (b[2] - a[2]) * part;
    angle = turnTo(a[3], b[3], part);
  }
  const cos = Math.cos(angle), sin = Math.sin(angle);
  const move = points => points.map((_, k) => {
    const x = points[k & ~1] - pivot[0], y = points[k | 1] - pivot[1];
    return k & 1 ? pivot[1] + dy + sin * x + cos * y : pivot[0] + dx + cos * x - sin * y;
  });
  return {points: move(obstacle.points), center: move(obstacle.center), moves: true};
}
