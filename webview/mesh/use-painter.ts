import { useEffect, useState } from 'preact/hooks';
import type { DrawnMesh } from '../../src/viewer/tabs/shape/surfaces';
import type { Colouring, Painter } from './painter';

export interface Painting {
  painter?: Painter;
  /** Why there will be no painter. */
  problem?: string;
}

const NO_WEBGL =
  'The shape cannot be drawn, because WebGL is not available here. Turn on hardware acceleration to see it.';
const NOT_LOADED = 'The shape cannot be drawn, because the code that draws it did not load. Reload the page.';

let loading: Promise<void> | undefined;

/** The bundle lies beside the page's own, and takes the same token. */
function loadBundle(): Promise<void> {
  return (loading ??= new Promise((resolve) => {
    const script = document.createElement('script');
    const own = document.querySelector<HTMLScriptElement>('script[src*="webview.js"]');
    script.src = own?.src.replace(/webview\.js(?=$|\?)/, 'mesh.js') ?? '';
    script.onload = script.onerror = () => resolve();
    document.head.append(script);
  }));
}

/** A painter of the mesh, once `three` has loaded. Given no mesh, it loads nothing. */
export function usePainter(mesh: DrawnMesh | undefined, colouring?: Colouring): Painting {
  const [made, setMade] = useState<Painting & { mesh?: DrawnMesh }>({});
  useEffect(() => {
    if (!mesh) return undefined;
    let painter: Painter | undefined;
    let isWanted = true;
    void loadBundle().then(() => {
      if (!isWanted) return;
      painter = globalThis.createMeshPainter?.(mesh, colouring);
      setMade({ mesh, painter, problem: painter ? undefined : globalThis.createMeshPainter ? NO_WEBGL : NOT_LOADED });
    });
    return () => {
      isWanted = false;
      painter?.dispose();
    };
  }, [mesh, colouring]);
  return made.mesh === mesh ? made : {};
}
