import { figureSvg } from '../../server/src/report/export/svg';
import type { Figure, FigureOptions } from '../../server/src/report/figure';

/** A figure as wide as a page then has about 300 dots an inch. */
const ZOOM = 3;

/** The exported SVG as pixels. The page's content security policy must allow `data:` images. */
export async function pngOf(figure: Figure, options?: FigureOptions): Promise<Uint8Array> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureSvg(figure, options))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(ZOOM * image.width, ZOOM * image.height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  const png = await canvas.convertToBlob({ type: 'image/png' });
  return new Uint8Array(await png.arrayBuffer());
}
