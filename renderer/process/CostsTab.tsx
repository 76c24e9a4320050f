import { line, scaleLinear, scaleLog } from 'd3';
import { useCallback, type ReactNode } from 'react';
import { costShares, type CostShare, type CurvePoint } from '../../core/analysis/costs.ts';
import type { DesignPlan } from '../../core/analysis/plan.ts';
import type { Design } from '../../core/design/schema.ts';
import { describeCost } from '../../core/process/cost-text.ts';
import { planIsStale, useStudio } from '../store/studio.ts';
import { Unplanned } from './RouteTable.tsx';
import { useStudy, type Question } from './studies.ts';

const [WIDTH, HEIGHT, BAR] = [560, 360, 26];

/** With no `total`, there are no percentages. */
function Shares({ shares, total }: { shares: CostShare[]; total?: number }): ReactNode {
  const x = scaleLinear([0, Math.max(...shares.map(({ setup, run }) => setup + run))], [0, WIDTH - 200]);
  const words = shares.map(({ name, setup, run }) => `${name} ${(setup + run).toFixed(2)}`).join(', ');
  return (
    <svg viewBox={`0 0 ${WIDTH} ${BAR * shares.length}`} role="img" aria-label={`Cost by process: ${words}`}>
      {shares.map(({ name, setup, run }, i) => (
        <g key={name} transform={`translate(90 ${BAR * i})`}>
          <title>{`${name}: ${run.toFixed(2)} for each piece, and ${setup.toFixed(2)} of setup`}</title>
          <text x={-8} y={17} textAnchor="end">
            {name}
          </text>
          <rect className="run" y={4} width={x(run)} height={BAR - 8} />
          <rect className="setup" x={x(run)} y={4} width={x(setup)} height={BAR - 8} />
          <text x={x(run + setup) + 6} y={17}>
            {(run + setup).toFixed(2)}
            {total !== undefined && (
              <tspan className="muted" dx={8}>
                {Math.round((100 * (run + setup)) / total)}%
              </tspan>
            )}
          </text>
        </g>
      ))}
    </svg>
  );
}

function Curve({ points, quantity }: { points: CurvePoint[]; quantity: number }): ReactNode {
  const x = scaleLog([1, Math.max(...points.map((point) => point.quantity))], [64, WIDTH - 40]);
  const y = scaleLinear(
    [0, 1.05 * Math.max(0.01, ...points.map(({ unitCost }) => unitCost))],
    [HEIGHT - 28, 12],
  ).nice();
  const words = points.map((point) => `${point.unitCost.toFixed(2)} at ${point.quantity}`).join(', ');
  return (
    <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`} role="img" aria-label={`Unit cost by batch: ${words}`}>
      {y.ticks(6).map((tick) => (
        <g key={tick} transform={`translate(0 ${y(tick)})`}>
          <line x1={48} x2={WIDTH} />
          <text className="muted" x={42} y={4} textAnchor="end">
            {tick}
          </text>
        </g>
      ))}
      <path
        d={
          line<CurvePoint>(
            (point) => x(point.quantity),
            (point) => y(point.unitCost),
          )(points) ?? ''
        }
      />
      {points.map((point) => {
        const isNow = point.quantity === quantity;
        const isCrowded = !isNow && Math.abs(x(point.quantity) - x(quantity)) < 30;
        return (
          <g
            key={point.quantity}
            transform={`translate(${x(point.quantity)} 0)`}
            className={isNow ? 'now' : undefined}
          >
            <circle cy={y(point.unitCost)} r={isNow ? 5.5 : 3.5} />
            {!isCrowded && (
              <>
                <text x={2} y={y(point.unitCost) - 9}>
                  {point.unitCost.toFixed(point.unitCost < 100 ? 2 : 0)}
                </text>
                <text className="muted" y={HEIGHT - 8} textAnchor="middle">
                  {point.quantity}
                </text>
              </>
            )}
          </g>
        );
      })}
    </svg>
  );
}

interface Props {
  design: Design;
  plan: DesignPlan;
}

const KEY = (
  <>
    <i className="run" /> For each piece <i className="setup" /> Its share of setup
  </>
);

/** Neither a total nor a curve, since either would be taken for the price. */
function Unpriced({ plan }: { plan: DesignPlan }): ReactNode {
  const stale = useStudio(planIsStale);
  return (
    <div className="sheets charts" tabIndex={0} aria-busy={stale}>
      <section className="sheet">
        <h2>There is no unit cost yet</h2>
        <p className="muted lead">The plan is incomplete. It is priced once the shop can do all of it.</p>
        <Unplanned
          reasons={[
            ...new Set(
              plan.unplanned.map(({ part, features, reason }) => `${features.join(', ') || part}: ${reason}`),
            ),
          ]}
        />
      </section>
      {plan.unitCost > 0 && (
        <figure className="sheet">
          <figcaption>
            <h2>Only what is planned so far</h2>
            <p className="muted">
              In a batch of {plan.quantity}. {KEY}
            </p>
          </figcaption>
          <Shares shares={costShares(plan)} />
        </figure>
      )}
    </div>
  );
}

function Priced({ design, plan }: Props): ReactNode {
  const stale = useStudio(planIsStale);
  const rules = useStudio((state) => state.library?.rules);
  const { quantity, unitCost } = plan;
  const curve = useStudy(
    useCallback<Question<CurvePoint[]>>(
      (api) => api.curve(design, rules ?? [], quantity),
      [design, rules, quantity],
    ),
  );
  return (
    <div className="sheets charts" tabIndex={0}>
      <figure className="sheet" aria-busy={stale}>
        <figcaption>
          <h2>Where the cost goes</h2>
          <p className="muted">
            {describeCost(plan)} for one product in a batch of {quantity}
            {plan.isPriced ? '' : ', without the fasteners that have no price'}. {KEY}
          </p>
        </figcaption>
        <Shares shares={costShares(plan)} total={unitCost} />
      </figure>
      <figure className="sheet" aria-busy={curve.stale}>
        <figcaption>
          <h2>Unit cost against batch size</h2>
          <p className="muted">Each batch is planned afresh, on the machines that suit it.</p>
        </figcaption>
        {curve.answer ? (
          <Curve
            points={curve.answer.filter(({ isPriced }) => isPriced === plan.isPriced)}
            quantity={quantity}
          />
        ) : (
          <p className="empty">Planning each batch…</p>
        )}
      </figure>
    </div>
  );
}

export function CostsTab({ design, plan }: Props): ReactNode {
  if (!plan.complete) return <Unpriced plan={plan} />;
  return plan.unitCost > 0 ? (
    <Priced design={design} plan={plan} />
  ) : (
    <p className="empty">Nothing in this plan has a cost.</p>
  );
}
