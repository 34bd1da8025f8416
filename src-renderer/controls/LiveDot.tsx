import { type ReactElement, useEffect, useRef } from "react";
import { liveTravel, onReadouts } from "../host/readouts";
import { dialPoint, RING_RADIUS } from "./Dial";

/** Where the cables have moved a knob to, on its ring. It moves without a render. */
export function LiveDot({ address }: { address: string }): ReactElement {
  const ref = useRef<SVGCircleElement>(null);
  useEffect(() => {
    const place = (): void => {
      const travel = liveTravel(address);
      const [x, y] = dialPoint(travel ?? 0, RING_RADIUS);
      ref.current?.setAttribute("transform", `translate(${x} ${y})`);
      ref.current?.setAttribute("visibility", travel === undefined ? "hidden" : "visible");
    };
    place();
    return onReadouts(place);
  }, [address]);
  return <circle ref={ref} className="dial-live" r={2.2} />;
}
