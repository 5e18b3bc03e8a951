import type { VNode } from 'preact';
import { PANELS, type Panel } from '../../../server/src/models/types';
import { canBeLit, lookOf } from '../../../server/src/picture/appearance';
import { Icon, IconButton } from '../icon';
import type { SectionProps } from '../section';
import { Menu, type MenuItem } from './menu';
import { useLook } from './use-look';

const PANEL_NAMES: Readonly<Record<Panel, string>> = { 'yellow-green': 'Green', grey: 'Grey', blue: 'Blue' };

export function BacklightAction(props: SectionProps): VNode {
  const { appearance, toggleLight } = useLook(props);
  if (!canBeLit(lookOf(props.preview.model, appearance))) {
    return <IconButton icon="unlit" label="No backlight shows through this reflective glass" disabled onClick={toggleLight} />;
  }
  return <IconButton icon={appearance.backlight ? 'lit' : 'unlit'} label={`Switch the backlight ${appearance.backlight ? 'off' : 'on'}`} onClick={toggleLight} />;
}

/** A dark screen should say why it is dark, and a lit one that the real one would not be. */
export function BacklightNotice(props: SectionProps): VNode | null {
  const { appearance, programLight } = useLook(props);
  if (programLight || !canBeLit(lookOf(props.preview.model, appearance))) return null;
  return <p class="notice">The program has the backlight off{appearance.backlight && '; it is lit only here'}.</p>;
}

export function GlassAction(props: SectionProps): VNode | null {
  const { preview, post } = props;
  const { appearance: { panel: shown }, choosePanel } = useLook(props);
  if (!preview.model.look.value.anyPanel) return null;
  const items = PANELS.map((panel): MenuItem => ({ label: PANEL_NAMES[panel], checked: panel === shown, run: () => choosePanel(panel) }));
  if (shown !== preview.defaultPanel) items.push({ label: 'Use as Default', startsGroup: true, run: () => post({ type: 'setDefaultPanel', panel: shown }) });
  return (
    <Menu label="Glass colour" items={items}>
      <Icon icon="drop" />
    </Menu>
  );
}
