import initial from './filters.bqn';

const [canvas, select, input, output] = ['canvas', 'select', 'input', 'output'].map((s) => document.querySelector(s));
const context = canvas.getContext('2d', { willReadFrequently: true });
let filters;
let picture;

function show() {
  const start = performance.now();
  const { data, width, height } = picture;
  const pixels = filters[select.value](width, data);
  output.value = `${select.value}: ${width} × ${height} pixels in ${(performance.now() - start).toFixed(1)} ms`;
  context.putImageData(new ImageData(pixels, width), 0, 0);
}

function useFilters(namespace) {
  const chosen = select.value in namespace ? select.value : 'Original';
  filters = namespace;
  select.replaceChildren(...Object.keys(filters).map((name) => new Option(name, name, false, name === chosen)));
}

function useCanvas() {
  picture = context.getImageData(0, 0, canvas.width, canvas.height);
  show();
}

function drawSample() {
  context.fillStyle = 'rgb(20 40 90)';
  context.fillRect(0, 0, canvas.width, canvas.height);
  for (let i = 0; i < 12; i++) {
    context.fillStyle = `hsl(${30 * i} 80% 60% / 70%)`;
    context.beginPath();
    context.arc(320 + 190 * Math.cos((i * Math.PI) / 6), 200 + 100 * Math.sin((i * Math.PI) / 6), 75, 0, 2 * Math.PI);
    context.fill();
  }
}

select.onchange = show;
input.onchange = async () => {
  try {
    const image = await createImageBitmap(input.files[0]);
    Object.assign(canvas, { width: image.width, height: image.height });
    context.drawImage(image, 0, 0);
    useCanvas();
  } catch (error) {
    output.value = error.message;
  }
};

// Without this an edit reloads the page. With it, the picture and the chosen filter stay.
import.meta.hot?.accept('./filters.bqn', (module) => {
  if (!module) return;
  useFilters(module.default);
  show();
});

useFilters(initial);
drawSample();
useCanvas();
