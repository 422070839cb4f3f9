using System.Collections.Immutable;
using System.Text.Json.Serialization;
using FjsspNfa.Model;

namespace FjsspNfa.Board.Editing;

/// <summary>
/// Something that a planner does. Times are texts: a number in the shop's unit, or a local date and time. Positions
/// count from 1.
/// </summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "type")]
[JsonDerivedType(typeof(Move), "move")]
[JsonDerivedType(typeof(Unpin), "unpin")]
[JsonDerivedType(typeof(MoveTask), "moveTask")]
[JsonDerivedType(typeof(UnpinTask), "unpinTask")]
[JsonDerivedType(typeof(Report), "report")]
[JsonDerivedType(typeof(Away), "away")]
[JsonDerivedType(typeof(Back), "back")]
[JsonDerivedType(typeof(Overtime), "overtime")]
[JsonDerivedType(typeof(SetDue), "setDue")]
[JsonDerivedType(typeof(SetNow), "setNow")]
[JsonDerivedType(typeof(AddOrder), "addOrder")]
[JsonDerivedType(typeof(Improve), "improve")]
[JsonDerivedType(typeof(Promise), "promise")]
[JsonDerivedType(typeof(Advise), "advise")]
[JsonDerivedType(typeof(Stop), "stop")]
[JsonDerivedType(typeof(Undo), "undo")]
[JsonDerivedType(typeof(Redo), "redo")]
[JsonDerivedType(typeof(Apply), "apply")]
[JsonDerivedType(typeof(Dismiss), "dismiss")]
[JsonDerivedType(typeof(NewScenario), "newScenario")]
[JsonDerivedType(typeof(ShowScenario), "showScenario")]
[JsonDerivedType(typeof(AdoptScenario), "adoptScenario")]
[JsonDerivedType(typeof(DeleteScenario), "deleteScenario")]
[JsonDerivedType(typeof(OpenExample), "openExample")]
[JsonDerivedType(typeof(GiveAnswer), "answer")]
[JsonDerivedType(typeof(WithdrawAnswer), "withdraw")]
[JsonDerivedType(typeof(SetRole), "setRole")]
[JsonDerivedType(typeof(GuessAfresh), "guessAfresh")]
[JsonDerivedType(typeof(Accept), "accept")]
[JsonDerivedType(typeof(Discard), "discard")]
internal abstract record Command;

/// <summary>Changes the shop, and has its plan repaired at once.</summary>
internal abstract record Edit : Command;

internal sealed record Move(string Job, int Position, string Machine, string? Start = null, string? Person = null) : Edit;

internal sealed record Unpin(string Job, int Position) : Edit;

internal sealed record MoveTask(string Machine, int Task, string Start, int? Occurrence = null) : Edit;

internal sealed record UnpinTask(string Machine, int Task) : Edit;

internal sealed record Report(string Job, int Position, StepStatus Status, string? Start = null, string? End = null)
    : Edit;

internal sealed record Away(string Name, string From, string To, bool MovesRunning = false) : Edit;

internal sealed record Back(string Name) : Edit;

internal sealed record Overtime(ImmutableList<string> Names, string From, string To) : Edit;

internal sealed record SetDue(string Job, string? Due = null) : Edit;

internal sealed record SetNow(string Now) : Edit;

internal sealed record AddOrder(OrderForm Order) : Edit;

/// <summary>A new order: so many of a product, or else a copy of an order.</summary>
internal sealed record OrderForm(
    string Id, string? Product = null, decimal Quantity = 1, string? Like = null, string? Due = null, decimal Weight = 1);

/// <summary>Starts a search, or stops it.</summary>
internal abstract record Request : Command;

internal sealed record Improve(int? Seconds = null) : Request;

/// <summary>For an order of the shop, or else for a new one.</summary>
internal sealed record Promise(string? Job = null, OrderForm? Order = null) : Request;

internal sealed record Advise : Request;

internal sealed record Stop : Request;

/// <summary>Chooses among plans that exist.</summary>
internal abstract record Choice : Command;

internal sealed record Undo : Choice;

internal sealed record Redo : Choice;

internal sealed record Apply(string Step) : Choice;

internal sealed record Dismiss : Choice;

internal sealed record NewScenario(string Name) : Choice;

internal sealed record ShowScenario(string Name) : Choice;

internal sealed record AdoptScenario(string Name) : Choice;

internal sealed record DeleteScenario(string Name) : Choice;

/// <summary>Says how files are read, or what becomes of them.</summary>
internal abstract record Import : Command;

internal sealed record OpenExample : Import;

internal sealed record GiveAnswer(string Text, ImmutableList<string> Flags) : Import;

internal sealed record WithdrawAnswer(int Index) : Import;

/// <summary>Without a role the column is guessed again.</summary>
internal sealed record SetRole(string Column, string? Role = null) : Import;

internal sealed record GuessAfresh : Import;

/// <summary>Plans the shop afresh, or goes on from the plan that came with it or is on the board.</summary>
internal sealed record Accept(bool GoesOn, string? Now = null) : Import;

internal sealed record Discard : Import;
