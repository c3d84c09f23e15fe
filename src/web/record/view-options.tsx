import type { Bound } from "../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../ui/settings/chosen.tsx";
import { Fold } from "../ui/settings/row.tsx";
import { LengthSetting, NumberSetting } from "../ui/settings/typed.tsx";
import { USUAL_METER, USUAL_VIEW, useView, type View } from "./view.ts";

export function ViewOptions() {
  const view = useView();
  const bound = <Key extends keyof View>(key: Key, unset = USUAL_VIEW[key]): Bound<View[Key]> => ({
    value: view[key],
    onChange: (value) => useView.setState({ [key]: value ?? unset }),
  });
  return (
    <div className="narrow-settings">
      <ChoiceSetting
        label="Layout"
        options={[
          ["tiles", "Tiles"],
          ["touch", "Large buttons"],
        ]}
        {...bound("layout")}
      />
      <ChoiceSetting
        label="Tiles in a row"
        options={[[0, "As many as fit"], ...plainOptions([1, 2, 3, 4, 5, 6, 8])]}
        {...bound("perRow")}
      />
      <SwitchSetting label="Lock the layout" {...bound("isLocked", false)} />
      <SwitchSetting label="Show pictures" {...bound("showsPictures", false)} />
      <SwitchSetting label="Connect to streams without a click" {...bound("connectsAtSight", false)} />
      <Fold title="Pictures">
        <ChoiceSetting label="Rate" options={plainOptions([0.2, 1, 2, 5, 10, 15, 25], "a second")} {...bound("fps")} />
        <ChoiceSetting
          label="Shown"
          options={[
            ["whole", "Whole"],
            ["cropped", "Without their edges"],
            ["stretched", "Stretched to fit"],
          ]}
          {...bound("shape")}
        />
        <ChoiceSetting
          label="When large"
          options={[
            [0, "Fill the window"],
            [1, "1:1"],
            [0.5, "1:2"],
            [0.25, "1:4"],
          ]}
          {...bound("scale")}
        />
        <SwitchSetting label="Count frames, not tenths" {...bound("countsFrames", false)} />
        <SwitchSetting label="Flash at a snapshot" {...bound("flashes", false)} />
        <SwitchSetting label="Click at a snapshot" {...bound("clicks", false)} />
      </Fold>
      <Fold title="Meters">
        <ChoiceSetting
          label="Show them"
          options={[
            ["always", "Always"],
            ["recording", "While recording"],
            ["never", "Never"],
          ]}
          {...bound("meters")}
        />
        <NumberSetting label="Floor" unit="dBFS" min={-120} max={-12} {...bound("floorDb")} />
        <NumberSetting label="Quiet under" unit="dBFS" min={-120} max={view.highDb} {...bound("lowDb")} />
        <NumberSetting label="Red above" unit="dBFS" min={view.lowDb} max={0} {...bound("highDb")} />
        <NumberSetting label="The 0 mark at" unit="dBFS" min={-24} max={0} {...bound("zeroDb")} />
        <button type="button" onClick={() => useView.setState(USUAL_METER)}>
          Reset the scale
        </button>
      </Fold>
      <Fold title="Starting and stopping">
        <SwitchSetting label="Ask for a name first" {...bound("asksName", false)} />
        <SwitchSetting label="Count down from 3" {...bound("countsDown", false)} />
        <SwitchSetting label="Beep at the start" {...bound("beepsAtStart", false)} />
        <SwitchSetting label="Beep at the stop" {...bound("beepsAtStop", false)} />
        <LengthSetting
          label="Beep every"
          placeholder="Never"
          {...bound("beepEverySeconds")}
          value={view.beepEverySeconds || undefined}
        />
      </Fold>
    </div>
  );
}
