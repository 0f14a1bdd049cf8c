# The allocator and garbage collector: precise, non-moving, mark and lazy sweep.
#
# The heap is a row of 32 KB pages. A page holds cells of one size class, or starts one large object, or starts a free
# run. Each class has a cursor and a limit around a run of free cells, and compiled code bumps the cursor itself. When
# the run is used up, `refill!` sweeps on to the next gap between marked cells.
#
# An object starts with a header word. Its low 12 bits count pointers, which follow the header. In a buffer that holds
# pointers, they start each element, and the header's upper bits are the element size.
#
# Nothing here may allocate or throw.

const PAGE = 32768

# A page's header. The mark bitmap has one bit for every 8 bytes of the page.
const CELL_SIZE = 0    # 0 in a free run
const SPAN = 4         # the bytes to the next header
const NEXT_PAGE = 8
const HAS_MARKS = 12
const MARKS = 16
const FIRST_CELL = 536    # which puts a buffer's elements on a 16-byte boundary

const LARGEST_CELL = 16112
const SMALLEST_BUDGET = 2097152

# The allocator's state. Cursors and limits come first, eight bytes for each class.
const UNSWEPT_PAGES = 400    # a list for each class
const HEAP_TOP = 640
const FREE_RUNS = 644
const SPENT = 648            # the bytes handed out since the last collection
const BUDGET = 652           # how many may be before the next
const RETIRED = 656          # the bytes handed out before it, in 64 bits
const UNTOUCHED = 664        # from here on, memory has never been written

word(address) = cast(Int, peek_memory(UInt32, nothing, cast(UInt32, address)))
set_word!(address, value) = poke_memory!(nothing, cast(UInt32, address), cast(UInt32, value))
fill_bytes!(address, byte, count) = buffer_fill!(nothing, cast(UInt32, address), byte, cast(UInt32, count))
state_at(offset) = add_int(cast(Int, landmark(:allocator)), offset)
heap_start() = cast(Int, landmark(:heap))
memory_end() = mul_int(cast(Int, memory_pages()), 65536)
is_stressed() = eq_int(landmark(:stress), 0x00000001)
page_of(address) = and_int(address, -32768)

heap_top() = max(word(state_at(HEAP_TOP)), heap_start())

# Grows memory so that it includes `address`, and says whether that was possible.
@noinline function reach!(address)
    missing_pages = shr_int(address - memory_end() + 65535, 16)
    missing_pages > 0 || return true
    room = cast(Int, host(:page_limit, Int32)) - cast(Int, memory_pages())
    missing_pages <= room || return false
    # Growing is slow, so it is done in steps of an eighth where that much is left.
    step = min(max(missing_pages, shr_int(memory_end(), 19)), room)
    return grow_memory!(cast(UInt32, step)) != 0xffffffff || grow_memory!(cast(UInt32, missing_pages)) != 0xffffffff
end

# The link to the first free run that is long enough. It holds 0 if there is none.
function free_run_link(span)
    link = state_at(FREE_RUNS)
    while word(link) != 0 && word(word(link) + SPAN) < span
        link = word(link) + NEXT_PAGE
    end
    return link
end

# The heap leaves a sixteenth of its size above it for the mark stack.
make_room!(span) = word(free_run_link(span)) != 0 || reach!(heap_top() + span + shr_int(heap_top() - heap_start() + span, 4))

# The first touch of memory costs the system far more than zeroing does, so what is still zero is left alone.
@noinline function take_pages!(span, cell_size, zeroed)
    has_collected = false
    while !make_room!(span)
        has_collected && host(:out_of_memory, Bottom)
        collect_garbage!()
        has_collected = true
    end
    link = free_run_link(span)
    page = word(link)
    if page == 0
        page = heap_top()
        set_word!(state_at(HEAP_TOP), page + span)
    elseif word(page + SPAN) == span
        set_word!(link, word(page + NEXT_PAGE))
    else
        start_free_run!(page + span, word(page + SPAN) - span, word(page + NEXT_PAGE))
        set_word!(link, page + span)
    end
    untouched = word(state_at(UNTOUCHED))
    untouched > page && fill_bytes!(page, 0x00, min(zeroed, untouched - page))
    set_word!(state_at(UNTOUCHED), max(untouched, page + span))
    set_word!(page + CELL_SIZE, cell_size)
    set_word!(page + SPAN, span)
    return page
end

function start_free_run!(page, span, next)
    set_word!(page + CELL_SIZE, 0)
    set_word!(page + SPAN, span)
    set_word!(page + NEXT_PAGE, next)
end

# Up to 128 bytes there is a class for each multiple of 8. Above that there are four for each power of two.
function size_class(bytes)
    bytes <= 128 && return shr_int(bytes + 7, 3)
    shift = 61 - clz_int(bytes - 1)
    return 4shift + shr_int(bytes - 1, shift) - 7
end

function class_size(class)
    class <= 16 && return 8class
    return min(shl_int(and_int(class - 17, 3) + 5, shr_int(class - 17, 2) + 5), LARGEST_CELL)
end

mark_word(address) = page_of(address) + MARKS + and_int(shr_int(address, 6), 508)
mark_bit(address) = shl_int(1, and_int(shr_int(address, 3), 31))
is_marked(address) = word(mark_word(address)) & mark_bit(address) != 0

# The first marked cell at or after `address`, or else `stop`.
function next_marked(address, stop)
    while address < stop
        bits = word(mark_word(address)) & -mark_bit(address)
        address = and_int(address, -256)
        bits == 0 || return address + 8ctz_int(bits)
        address += 256
    end
    return stop
end

cells_end(page, size) = page + PAGE - rem_int(PAGE - FIRST_CELL, size)

function spend!(bytes)
    if is_stressed() || word(state_at(SPENT)) + bytes > max(word(state_at(BUDGET)), SMALLEST_BUDGET)
        collect_garbage!()
    end
    set_word!(state_at(SPENT), word(state_at(SPENT)) + bytes)
end

@noinline function refill!(class, size)
    spend!(0)
    cell = word(state_at(8class + 4))
    while true
        if cell != 0
            stop = cells_end(page_of(cell - 1), size)
            while cell < stop && is_marked(cell)
                cell += size
            end
            if cell < stop
                limit = is_stressed() ? cell + size : next_marked(cell, stop)
                fill_bytes!(cell, 0x00, limit - cell)
                set_word!(state_at(SPENT), word(state_at(SPENT)) + limit - cell)
                set_word!(state_at(8class + 4), limit)
                return cell
            end
        end
        list = state_at(UNSWEPT_PAGES + 4class)
        page = word(list)
        if page == 0
            page = take_pages!(PAGE, size, FIRST_CELL)
        else
            set_word!(list, word(page + NEXT_PAGE))
        end
        cell = page + FIRST_CELL
    end
end

@noinline function allocate_large(bytes)
    span = page_of(bytes + FIRST_CELL + PAGE - 1)
    span > 0xffff0000 % Int && host(:out_of_memory, Bottom)
    spend!(span)
    return take_pages!(span, span, FIRST_CELL + bytes) + FIRST_CELL
end

@inline function allocate(bytes)
    bytes <= 128 || return allocate_slowly(bytes)
    size = and_int(bytes + 7, -8)
    cell = word(state_at(size))
    cell + size <= word(state_at(size + 4)) || return allocate_slowly(bytes)
    set_word!(state_at(size), cell + size)
    return cell
end

@noinline function allocate_slowly(bytes)
    bytes > LARGEST_CELL && return allocate_large(bytes)
    class = size_class(bytes)
    size = class_size(class)
    cell = word(state_at(8class))
    if cell + size > word(state_at(8class + 4))
        cell = refill!(class, size)
    end
    set_word!(state_at(8class), cell + size)
    return cell
end

# The two entry points for compiled code. Both give zeroed memory.

@noinline allocate_bytes(bytes::UInt32) = cast(UInt32, allocate(cast(Int, bytes)))

@noinline function allocate_elements(count::UInt32, stride::UInt32, header::UInt32)
    buffer = allocate(8 + cast(Int, count) * cast(Int, stride))
    set_word!(buffer, header)
    set_word!(buffer + 4, count)
    return cast(UInt32, buffer)
end

# A run counts as spent when it is handed out, so what is left of each has to come off.
function allocated_bytes()
    total = peek_memory(Int, nothing, cast(UInt32, state_at(RETIRED))) + word(state_at(SPENT))
    for class in 1:size_class(LARGEST_CELL)
        total -= word(state_at(8class + 4)) - word(state_at(8class))
    end
    return total
end

@collects function collect_garbage!()
    poke_memory!(nothing, cast(UInt32, state_at(RETIRED)), allocated_bytes())
    # A collection can be cut short, by the engine's stack for one. No page is then left to be swept with half its marks.
    fill_bytes!(state_at(0), 0x00, HEAP_TOP)
    page = heap_start()
    while page < heap_top()
        word(page + HAS_MARKS) == 0 || fill_bytes!(page + HAS_MARKS, 0x00, FIRST_CELL - HAS_MARKS)
        page += word(page + SPAN)
    end
    mark_from_roots!()
    sort_pages!()
end

# The mark stack lies above the heap, so a list of any length needs no recursion. It holds the objects whose pointers
# are still to be followed. The roots are scanned as if they were the fields of a first object.
#
# The next collection is due when as much has been allocated as this one had to look at. A large array of numbers takes
# no time to mark, so it counts for little, and short-lived objects beside it stay within the cache.
function mark_from_roots!()
    bottom = heap_top()
    top = bottom
    ceiling = max(word(state_at(UNTOUCHED)), bottom)
    budget = 0
    row = cast(Int, landmark(:root_stack))
    width = cast(Int, landmark(:roots_end)) - row
    stride = 0
    rows = 1
    while true
        while rows > 0
            # Last field first, so that the first is followed first. That tends to be the order in memory.
            field = row + width
            while field > row
                field -= 4
                object = word(field)
                (object < heap_start() || is_marked(object)) && continue
                set_word!(mark_word(object), word(mark_word(object)) | mark_bit(object))
                set_word!(page_of(object) + HAS_MARKS, 1)
                size = word(page_of(object) + CELL_SIZE)
                budget += size > LARGEST_CELL && word(object) == 0 ? shr_int(size, 3) : size
                if top == ceiling
                    ceiling += PAGE
                    reach!(ceiling) || host(:out_of_memory, Bottom)
                    set_word!(state_at(UNTOUCHED), ceiling)
                end
                set_word!(top, object)
                top += 4
            end
            row += stride
            rows -= 1
        end
        top == bottom && break
        top -= 4
        object = word(top)
        width = 4and_int(word(object), 4095)
        stride = shr_int(word(object), 12)
        row = stride == 0 ? object + 4 : object + 8
        rows = stride == 0 ? 1 : word(object + 4)
    end
    set_word!(state_at(BUDGET), budget)
end

# Pages without a survivor join the free runs. The others wait in their class's list to be swept.
function sort_pages!()
    set_word!(state_at(SPENT), 0)
    link = last_link = state_at(FREE_RUNS)
    set_word!(link, 0)
    run = 0
    page = heap_start()
    while page < heap_top()
        size = word(page + CELL_SIZE)
        span = word(page + SPAN)
        is_stressed() && size != 0 && poison!(page, size, span)
        if size != 0 && word(page + HAS_MARKS) != 0
            run = 0
            if size <= LARGEST_CELL
                list = state_at(UNSWEPT_PAGES + 4size_class(size))
                set_word!(page + NEXT_PAGE, word(list))
                set_word!(list, page)
            end
        elseif run == 0
            run = page
            start_free_run!(run, span, 0)
            set_word!(link, run)
            last_link, link = link, run + NEXT_PAGE
        else
            set_word!(run + SPAN, word(run + SPAN) + span)
        end
        page += span
    end
    # A run at the top leaves the heap, so that an object too large for it can still start there.
    run == 0 && return
    set_word!(last_link, 0)
    set_word!(state_at(HEAP_TOP), run)
end

# Overwrites what is dead, so that a pointer which the compiler forgot to report leads to nonsense at once.
function poison!(page, size, span)
    cell = page + FIRST_CELL
    word(page + HAS_MARKS) == 0 && return fill_bytes!(cell, 0xdb, span - FIRST_CELL)
    while size <= LARGEST_CELL && cell < cells_end(page, size)
        marked = next_marked(cell, cells_end(page, size))
        fill_bytes!(cell, 0xdb, marked - cell)
        cell = marked + size
    end
end
