import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Interval } from '../../../../src/core/base/intervals';
import type { PictureKind } from '../../../../src/viewer/tabs/plot/pictures';
import type { TrajectoryPlot } from '../../../../src/viewer/tabs/plot/plot';
import { Select } from '../../../common/forms/Fields';
import { useRequest } from '../../../host/use-request';
import { useViewer } from '../../../shell/viewer';
import { ConstantsOffer } from '../../state/ConstantsOffer';
import { isSaidByChart, PartError } from '../PartError';
import type { Scene } from './draw-orbit';
import { GroundTrack } from './GroundTrack';
import { OrbitView } from './OrbitView';
import { SkyTrack } from './SkyTrack';
import type { FootprintsView } from './use-footprints';

interface Props {
  plot: TrajectoryPlot;
  /** Where the markers stand. */
  et: number;
  events: readonly Interval[];
  footprints: FootprintsView;
  onPick: (et: number) => void;
}

const TITLES: Record<PictureKind, string> = { orbit: '3D', ground: 'Ground track', sky: 'Sky' };

/** The 3D view, the ground track or the sky, with the choice among those that suit the query. */
export function Picture({ plot, et, events, footprints, onPick }: Props): JSX.Element {
  const { overview, query, go } = useViewer();
  const { target, observer, trajectory, others, picture = 'orbit', track, choices } = plot;
  const unit = overview.settings.distanceUnit;
  const body = useRequest('centralBody', choices.hasBody ? { query: { ...query, epoch: '' }, et } : undefined).data;
  const scene = useMemo((): Scene => {
    const paths = others.flatMap(({ name, trajectory: path }, i) =>
      path ? [{ name, index: i + 1, trajectory: path }] : [],
    );
    return { observer, unit, paths: [{ name: target, index: 0, trajectory }, ...paths] };
  }, [plot, unit]);

  const common = { target, observer, moment: { et, events, body }, onPick };
  const lack = body?.refusal;
  return (
    <>
      {choices.pictures.length > 1 && (
        <div class="toolbar picture-choice">
          <Select
            label="Picture"
            value={picture}
            options={choices.pictures.map((kind) => [kind, TITLES[kind]])}
            onChange={(plotPicture) => go({ plotPicture })}
          />
          {footprints.controls}
          {picture === 'orbit' && lack && !body.axes && <ConstantsOffer refusals={[lack]} gain={observer} />}
          {picture === 'ground' && lack && body.axes && (
            <span class="muted" title={lack.message}>
              No night side: no data for the Sun
            </span>
          )}
        </div>
      )}
      {!track ? (
        <OrbitView scene={scene} moment={common.moment} onPick={onPick} />
      ) : 'refusal' in track ? (
        !isSaidByChart(plot, track.refusal) && <PartError refusal={track.refusal} />
      ) : picture === 'ground' ? (
        <GroundTrack {...common} track={track} isEarth={choices.isEarth} footprints={footprints} />
      ) : (
        <SkyTrack {...common} track={track} />
      )}
    </>
  );
}
