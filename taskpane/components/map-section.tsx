import { Button, Field, Select } from '@fluentui/react-components';
import { useMemo, useRef, useState, type ReactElement } from 'react';
import { count, list } from '../../src/errors';
import { useAction } from '../hooks/use-action';
import { readBoundaries, type Boundary } from '../map/boundaries';
import { joinToBoundaries, mappable, type Join, type Mappable } from '../map/choropleth';
import { mapOptions, shade } from '../map/shading';
import type { Result } from '../report/findings';
import { Notice } from './notice';
import { PlotView } from './plot-view';
import { Section } from './structure';

function Choropleth({ data, join }: { data: Mappable; join: Join }): ReactElement {
  const groups = [...join.groups.keys()];
  const [group, setGroup] = useState(groups[0]);
  const [measure, setMeasure] = useState(data.measures[0]);
  const shading = useMemo(() => shade(join, group, measure), [join, group, measure]);
  const title = [measure.name, group].filter(Boolean).join(', ');
  return (
    <>
      <div className="pair">
        <Field label="Shade by">
          <Select
            value={measure.name}
            onChange={(_, { value }) => setMeasure(data.measures.find(({ name }) => name === value)!)}
          >
            {data.measures.map(({ name }) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        </Field>
        {groups.length > 1 && (
          <Field label="For">
            <Select value={group} onChange={(_, { value }) => setGroup(value)}>
              {groups.map((name) => (
                <option key={name} value={name}>
                  {name}
                </option>
              ))}
            </Select>
          </Field>
        )}
      </div>
      <PlotView
        label={`Map of ${count(shading.areas.length, 'area')}: ${title}`}
        subject={shading}
        options={mapOptions}
      />
      <ul className="legend" aria-label="Key">
        {shading.key.map(({ fill, label }) => (
          <li key={fill}>
            <span style={{ background: fill }} /> {label}
          </li>
        ))}
      </ul>
      <p className="muted">Each shade holds about a fifth of the areas. Point at an area for its figure.</p>
      {join.unmatched.length > 0 && (
        <Notice plain intent="warning">
          {count(join.unmatched.length, 'area has', 'areas have')} no boundary in the file:{' '}
          {list(join.unmatched.map((name) => `“${name}”`))}.
        </Notice>
      )}
    </>
  );
}

/** The last file that was read, so that running again does not ask for it again. */
const remembered: { boundaries?: Boundary[] } = {};

function joinIfPossible(data: Mappable | undefined): Join | undefined {
  try {
    return data && remembered.boundaries && joinToBoundaries(data, remembered.boundaries);
  } catch {
    return undefined;
  }
}

export function MapSection({ result }: { result: Result }): ReactElement | null {
  const data = useMemo(() => mappable(result), [result]);
  const [map, setMap] = useState(() => ({ join: joinIfPossible(data), files: 0 }));
  const chooser = useRef<HTMLInputElement>(null);
  const { act, failure } = useAction();
  if (!data) return null;
  const open = async (input: HTMLInputElement): Promise<void> => {
    const text = await input.files?.[0]?.text();
    input.value = '';
    if (text === undefined) return;
    remembered.boundaries = readBoundaries(text);
    setMap({ join: joinToBoundaries(data, remembered.boundaries), files: map.files + 1 });
  };
  return (
    <Section title="Map">
      {map.join ? (
        <Choropleth key={map.files} data={data} join={map.join} />
      ) : (
        <p className="muted">Choose a GeoJSON or TopoJSON file of your areas. It stays on this computer.</p>
      )}
      <input
        ref={chooser}
        hidden
        type="file"
        accept=".json,.geojson,.topojson"
        onChange={({ target }) => act(() => open(target))}
      />
      <Button onClick={() => chooser.current!.click()}>
        {map.join ? 'Choose other boundaries' : 'Choose a boundary file'}
      </Button>
      {failure && <Notice intent="error">{failure}</Notice>}
    </Section>
  );
}
