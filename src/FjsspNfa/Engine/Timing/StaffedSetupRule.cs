using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Timing;

/// <summary>Where setups hold people, work may fill a gap only if the setup after it stays as it is.</summary>
internal readonly struct StaffedSetupRule(SetupRule setups) : ITimingRule
{
    public void Begin(Lane lane, int machine) => setups.Begin(lane, machine);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Earliest(Lane lane, in Slot slot, ref Spot spot) => setups.Earliest(lane, slot, ref spot);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Before, int After) RoomIn(Lane lane, in Slot slot, int gap) =>
        setups.RoomIn(lane, slot, gap) is (var before, 0) ? (before, 0) : (0, SetupRule.NoRoom);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Commit(Lane lane, in Slot slot, in Spot spot) => setups.Commit(lane, slot, spot);
}
